package org.fepls.producer.file.internal.merge;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.file.internal.Remarks;

/** Follows one contract of each future at a time: it keeps to it while it trades, and passes over the others. */
final class FrontContracts {
    /** Where contracts trade side by side, another takes over once it has had so many bars and the front none. */
    private static final int BARS_TO_TAKE_OVER = 5;

    private static final Duration OVERLAP_MEMORY = Duration.ofDays(14);

    private final Map<String, Front> fronts = new LinkedHashMap<>();

    private static final class Front {
        final Map<String, Integer> barsSince = new HashMap<>();
        String contract;
        long barsPassedOver;
        Instant lastMinute = Instant.MIN;
        Instant overlapsUntil = Instant.MIN;

        Front(String contract) {
            this.contract = contract;
        }
    }

    /** Takes each symbol's bars in time order, and tells whether this one is of the series. */
    boolean admits(Bar bar) {
        String contract = bar.contract();
        if (contract == null) {
            return true;
        }
        Front front = fronts.computeIfAbsent(bar.symbol(), unused -> new Front(contract));
        boolean isOther = !contract.equals(front.contract);
        if (bar.minute().equals(front.lastMinute)) {
            front.overlapsUntil = bar.minute().plus(OVERLAP_MEMORY);
            front.barsPassedOver++;
            return false;
        }
        if (isOther
                && bar.minute().isBefore(front.overlapsUntil)
                && front.barsSince.merge(contract, 1, Integer::sum) < BARS_TO_TAKE_OVER) {
            front.barsPassedOver++;
            return false;
        }
        front.contract = contract;
        front.lastMinute = bar.minute();
        front.barsSince.clear();
        return true;
    }

    void addTo(Remarks remarks) {
        fronts.forEach((symbol, front) -> {
            if (front.barsPassedOver > 0) {
                remarks.add(
                        symbol,
                        "passed over " + Text.count(front.barsPassedOver, "bar") + " of contracts that traded beside"
                                + " the one followed. A contract is followed until another trades and it does not.");
            }
        });
    }
}
