package org.fepls.report.run;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/**
 * One measure of a pair, or the loss of a book, and how its figures are shown.
 *
 * @param measure null for a book
 */
record Subject(String name, @Nullable Measure measure) {
    static Subject of(PairResults pair) {
        return new Subject(pair.pair(), pair.measure());
    }

    static Subject of(BookResults book) {
        return new Subject(book.book(), null);
    }

    String label() {
        return measure == null ? Books.MEASURE : measure.label();
    }

    String meaning() {
        return measure == null ? "the day's largest loss" : Wording.meaning(measure);
    }

    Period period() {
        return measure == null ? Period.DAY : measure.period();
    }

    /** Returns money as it is, and a log change as a share of the price. A jump, which goes either way, is a fall. */
    double shown(double size) {
        return measure == null ? size : Math.abs(Math.expm1(measure.move() == Move.RISE ? size : -size));
    }

    /** Gives three digits, so that a narrow breach reads as one. */
    String text(double size) {
        return measure == null ? Text.money(size) : Text.money(100 * shown(size)) + "%";
    }

    /** Returns where a period lies among the others: a day at the midnight of its date, and an hour at its start. */
    Instant place(LocalDate day, @Nullable Instant start) {
        return period() == Period.HOUR
                ? requireNonNull(start)
                : day.atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    String periodAt(Instant place) {
        return period() == Period.HOUR
                ? Text.minute(place)
                : LocalDate.ofInstant(place, ZoneOffset.UTC).toString();
    }
}
