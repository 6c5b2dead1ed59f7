package org.fepls.delivery.internal.event;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fepls.avro.PairStatus;

/** Finds the pairs whose count of lost minutes grows. The first loss is told at once, and later ones are summed up. */
public final class LostMinutes {
    private static final Duration TIME_BETWEEN_SUMS = Duration.ofMinutes(15);

    /** Each measure's topic holds the same count, and they are read at different speeds. */
    private final Map<String, PairStatus> highest = new HashMap<>();

    private final Map<String, Long> untold = new HashMap<>();
    private final Map<String, Outage> told = new TreeMap<>();

    public void accept(PairStatus status) {
        PairStatus before = highest.get(status.getPair());
        long growth = status.getLostMinutes() - (before == null ? 0 : before.getLostMinutes());
        if (growth > 0) {
            untold.merge(status.getPair(), growth, Long::sum);
        }
        // Within one measure, a count that falls has been started afresh.
        if (growth > 0 || (before != null && before.getMeasure().equals(status.getMeasure()))) {
            highest.put(status.getPair(), status);
        }
    }

    /** Takes all losses so far as history. */
    public void forgetUntold() {
        untold.clear();
    }

    /** Returns an outage for each pair that has lost minutes of late. */
    public List<Outage> current(Instant now) {
        told.values().removeIf(outage -> !now.isBefore(outage.at().plus(TIME_BETWEEN_SUMS)));
        for (String pair : List.copyOf(untold.keySet())) {
            if (!told.containsKey(pair)) {
                told.put(
                        pair,
                        Outage.ofLostMinutes(
                                requireNonNull(highest.get(pair)), requireNonNull(untold.remove(pair)), now));
            }
        }
        return List.copyOf(told.values());
    }
}
