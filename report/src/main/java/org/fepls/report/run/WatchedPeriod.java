package org.fepls.report.run;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fepls.avro.BookState;
import org.fepls.avro.Bound;
import org.fepls.display.AnyBreach;
import org.fepls.display.Text;

/**
 * A period's move beside its bounds, lowest level first.
 *
 * @param place see {@link Subject#place}
 */
record WatchedPeriod(Subject subject, Instant place, List<Bound> bounds, double size, Standing standing) {
    enum Standing {
        /** It has an outcome. */
        TESTED,
        OPEN,
        /** It closed with too few bars for an outcome, so only its alerts tell of it. */
        THIN
    }

    /** Returns the latest period, unless it has ended. */
    static Optional<WatchedPeriod> open(PairResults pair) {
        Subject subject = Subject.of(pair);
        return pair.status()
                .filter(status -> !status.getBounds().isEmpty() && !pair.hasOutcome(status.getDay(), status.getStart()))
                .map(status -> new WatchedPeriod(
                        subject,
                        subject.place(status.getDay(), status.getStart()),
                        status.getBounds(),
                        status.getPeak(),
                        Standing.OPEN));
    }

    static Optional<WatchedPeriod> open(BookResults book) {
        Subject subject = Subject.of(book);
        return book.status()
                .filter(status -> status.getState() == BookState.MONITORING
                        && !status.getAlertBounds().isEmpty())
                .filter(status ->
                        book.outcomes().stream().noneMatch(day -> day.getDay().equals(status.getDay())))
                .map(status -> new WatchedPeriod(
                        subject,
                        subject.place(status.getDay(), status.getStart()),
                        status.getAlertBounds(),
                        status.getLargestLoss(),
                        Standing.OPEN));
    }

    Optional<Bound> highestPassed() {
        return bounds.stream().filter(bound -> size > bound.getValueAtRisk()).reduce((lower, higher) -> higher);
    }

    boolean holds(AnyBreach alert) {
        return alert.target().name().equals(subject.name())
                && alert.measure().equals(subject.label())
                && subject.place(alert.day(), alert.start()).equals(place);
    }

    String name() {
        return subject.periodAt(place);
    }

    /** Tells of an open period that has passed a bound, since no count or test does. */
    Optional<String> warning() {
        return highestPassed()
                .map(bound -> "The open " + subject.period().label() + ", " + name()
                        + ", is in no count or test. Its " + subject.label() + " of " + subject.text(size)
                        + " has passed the "
                        + Text.level(bound.getLevel()) + " VaR of " + subject.text(bound.getValueAtRisk()) + ".");
    }
}
