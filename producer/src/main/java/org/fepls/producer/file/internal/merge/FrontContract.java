package org.fepls.producer.file.internal.merge;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.fepls.display.Text;
import org.fepls.producer.file.internal.Remarks;

/** Follows one contract of a future at a time: it keeps to it while it trades, and passes over the others. */
final class FrontContract {
    /** Where contracts trade side by side, another takes over once it has had so many bars and the front none. */
    private static final int BARS_TO_TAKE_OVER = 5;

    private static final Duration OVERLAP_MEMORY = Duration.ofDays(14);

    private final Map<String, Integer> barsSince = new HashMap<>();
    private String front = "";
    private long barsPassedOver;
    private Instant lastMinute = Instant.MIN;
    private Instant overlapsUntil = Instant.MIN;

    /** Takes the future's bars in time order, and tells whether this one is of the series. */
    boolean admits(String contract, Instant minute) {
        if (minute.equals(lastMinute)) {
            overlapsUntil = minute.plus(OVERLAP_MEMORY);
            barsPassedOver++;
            return false;
        }
        if (!contract.equals(front)
                && minute.isBefore(overlapsUntil)
                && barsSince.merge(contract, 1, Integer::sum) < BARS_TO_TAKE_OVER) {
            barsPassedOver++;
            return false;
        }
        front = contract;
        lastMinute = minute;
        barsSince.clear();
        return true;
    }

    void addTo(Remarks remarks, String symbol) {
        if (barsPassedOver > 0) {
            remarks.add(
                    symbol,
                    "passed over " + Text.count(barsPassedOver, "bar") + " of contracts that traded beside"
                            + " the one followed. A contract is followed until another trades and it does not.");
        }
    }
}
