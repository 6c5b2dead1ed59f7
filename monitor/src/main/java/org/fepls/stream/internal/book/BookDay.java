package org.fepls.stream.internal.book;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.stream.day.Session;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed of a book's day until its next trade.
 *
 * @param previous the day from whose close the profit counts, if the book had one
 * @param closeMinute the last minute before that close
 * @param opening the holdings that the day began with, whose loss is its outcome
 * @param traded the present holdings, if they are others
 * @param alertRisks the largest bounds that the day has had
 */
record BookDay(
        Session session,
        @Nullable LocalDate previous,
        long closeMinute,
        Stance opening,
        @Nullable Stance traded,
        List<Risk> alertRisks) {

    Stance present() {
        return traded == null ? opening : traded;
    }

    long startMinute() {
        return Minutes.of(session.start());
    }

    long endMinute() {
        return Minutes.of(session.end());
    }

    /** Returns the minutes from the day's start to that one. */
    int minuteOf(long minute) {
        return (int) (minute - startMinute());
    }

    /** Returns the day with other stances, which has had no bounds but those of its opening. */
    BookDay with(Stance opened, @Nullable Stance present) {
        return new BookDay(
                session,
                previous,
                closeMinute,
                opened,
                present,
                opened.forecast().risks());
    }

    BookDay tradedFor(Stance stance) {
        Map<Level, Risk> largest = new TreeMap<>(Comparator.comparingDouble(Level::probability));
        Stream.concat(alertRisks.stream(), stance.forecast().risks().stream())
                .forEach(risk -> largest.merge(
                        risk.level(), risk, (old, other) -> other.valueAtRisk() > old.valueAtRisk() ? other : old));
        return new BookDay(session, previous, closeMinute, opening, stance, List.copyOf(largest.values()));
    }

    void writeTo(StateWriter out) {
        session.writeTo(out);
        opening.writeTo(
                out.optional(previous, (date, writer) -> writer.date(date)).int64(closeMinute));
        out.optional(traded, Stance::writeTo).list(alertRisks, Risks::write);
    }

    static BookDay readFrom(StateReader in) {
        return new BookDay(
                Session.readFrom(in),
                in.optional(StateReader::date),
                in.int64(),
                Stance.readFrom(in),
                in.optional(Stance::readFrom),
                in.list(Risks::read));
    }
}
