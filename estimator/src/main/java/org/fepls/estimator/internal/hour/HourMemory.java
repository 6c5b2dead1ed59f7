package org.fepls.estimator.internal.hour;

import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;

/**
 * What the model keeps of a pair's past beside the sample.
 *
 * @param offsets what is added to each level's log VaR, learned from its breaches
 * @param ranges the response's, which only a fall or a rise follows
 */
public record HourMemory(SizeHistory sizes, ReleaseEffects releases, Map<Level, Double> offsets, PriceRanges ranges) {
    public static final HourMemory NONE =
            new HourMemory(SizeHistory.NONE, ReleaseEffects.NONE, Map.of(), PriceRanges.NONE);

    public HourMemory {
        offsets = Map.copyOf(offsets);
    }

    /** Returns the memory with its ranges moved on by the returns of some minutes, which need not make an hour. */
    public HourMemory after(Curve returns) {
        return new HourMemory(sizes, releases, offsets, ranges.after(returns));
    }

    /** Returns the count of hours that it has learned from. */
    public long hours() {
        return sizes.norm().hours();
    }
}
