package org.fepls.dashboard;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.display.BookWords;
import org.jspecify.annotations.Nullable;

/**
 * A book's line in the overview.
 *
 * @param gauges that of its loss alone, in a list as a pair has them
 * @param drivers the holdings that make most of the bound
 */
record BookLine(
        String name,
        List<Remark> remarks,
        List<Gauge> gauges,
        String drivers,
        @Nullable LocalDate day,
        @Nullable Instant lastMinute,
        Instant lastReceivedAt) {

    static BookLine of(BookStatus status, List<Bound> alertBounds) {
        Gauge loss = Gauge.of(status, alertBounds);
        List<Remark> remarks = new ArrayList<>(
                status.getState() == BookState.CLOSED
                        ? closed(status, loss, alertBounds)
                        : List.of(standing(status, loss)));
        if (!status.getProblems().isEmpty()) {
            remarks.add(new Remark(Remark.Kind.INCOMPLETE, "Incomplete: " + BookWords.firstOf(status.getProblems())));
        }
        if (!status.getStale().isEmpty() && status.getState() != BookState.CLOSED) {
            remarks.add(new Remark(Remark.Kind.STALE, "Stale price: " + BookWords.stale(status.getStale())));
        }
        return new BookLine(
                status.getBook(),
                remarks,
                List.of(loss),
                BookWords.drivers(status.getContributions()),
                status.getDay(),
                status.getLastMinute(),
                status.getUpdatedAt());
    }

    BookLine with(List<Remark> more) {
        List<Remark> all = Stream.concat(remarks.stream(), more.stream()).toList();
        return new BookLine(name, all, gauges, drivers, day, lastMinute, lastReceivedAt);
    }

    private static List<Remark> closed(BookStatus status, Gauge loss, List<Bound> alertBounds) {
        String when = " on " + Remark.day(status.getDay());
        Remark result = loss.passed() == null
                ? new Remark(Remark.Kind.WITHIN, "Within VaR" + when)
                : new Remark(Remark.Kind.PASSED, "Passed " + loss.passed() + when);
        Remark closed = Remark.closedUntil(status.getOpensAt());
        return alertBounds.isEmpty() ? List.of(closed) : List.of(result, closed);
    }

    private static Remark standing(BookStatus status, Gauge loss) {
        if (loss.passed() != null) {
            return new Remark(Remark.Kind.PASSED, "Passed " + loss.passed());
        }
        if (BookWords.awaitsFirstPrices(status)) {
            return new Remark(Remark.Kind.WAITING, "Waiting for " + BookWords.awaited(status));
        }
        return loss.remark() == null
                ? new Remark(Remark.Kind.WITHIN, "Within VaR")
                : new Remark(
                        status.getState() == BookState.WARMING_UP ? Remark.Kind.WARMING_UP : Remark.Kind.NO_FORECAST,
                        loss.remark());
    }
}
