package org.fepls.estimator.internal.baseline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;

/** Quantiles that are Weissman's within the upper tail, with Hill's index, and as observed below it. */
final class ParetoQuantiles {
    private static final int MIN_TAIL_SIZE = 5;

    private final Map<Level, Double> quantiles = new HashMap<>();

    /** Takes past moves, each in units of its own scale. */
    ParetoQuantiles(Curve values, double tailShare, List<Level> levels) {
        int count = values.size();
        int tailSize = Math.max(MIN_TAIL_SIZE, (int) (count * tailShare));
        double threshold = values.ranked(count - 1 - tailSize);
        double logExcesses = 0;
        for (int i = 0; i < count; i++) {
            if (threshold > 0 && values.get(i) > threshold) {
                logExcesses += StrictMath.log(values.get(i) / threshold);
            }
        }
        for (Level level : levels) {
            double rarity = (tailSize + 1) / ((count + 1) * level.breachRate());
            quantiles.put(
                    level,
                    rarity >= 1
                            ? threshold * StrictMath.pow(rarity, logExcesses / tailSize)
                            : values.ranked((int) (level.probability() * count)));
        }
    }

    /** Returns the VaR at each level of a period with this scale. */
    Map<Level, Double> times(double scale) {
        Map<Level, Double> bounds = new HashMap<>();
        quantiles.forEach((level, quantile) -> bounds.put(level, scale * quantile));
        return bounds;
    }
}
