package org.fepls.dashboard;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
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
        @Nullable Instant lastMinute,
        Instant lastReceivedAt) {

    static BookLine of(BookStatus status) {
        Gauge loss = Gauge.of(status);
        List<Remark> remarks = new ArrayList<>(List.of(standing(status, loss)));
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
                status.getLastMinute(),
                status.getUpdatedAt());
    }

    private static Remark standing(BookStatus status, Gauge loss) {
        if (loss.passed() != null) {
            return new Remark(Remark.Kind.PASSED, "Passed " + loss.passed());
        }
        if (BookWords.awaitsFirstPrices(status)) {
            return new Remark(Remark.Kind.WAITING, "Waiting for " + BookWords.awaited(status));
        }
        return loss.lack() == null
                ? new Remark(Remark.Kind.WITHIN, "Within VaR")
                : new Remark(loss.warmingUp() ? Remark.Kind.WARMING_UP : Remark.Kind.NO_FORECAST, loss.lack());
    }
}
