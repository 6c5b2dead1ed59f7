package org.fepls.estimator.internal;

import java.util.OptionalDouble;

/** Tells a gap that is probably a split of the shares. It may yet be a crash, so it alerts, and is only not learned. */
public final class LikelySplit {
    /** Shares often open a fifth or a quarter down, or half up, on news. So 5-for-4, 4-for-3 and 2-for-3 are left out. */
    private static final double[] RATIOS = {1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100};

    /** The night's own move may be this share of the ratio's logarithm, and this much at most. */
    private static final double TOLERANCE = 0.06;

    public static final double SMALLEST_GAP = (1 - TOLERANCE) * StrictMath.log(RATIOS[0]);

    private LikelySplit() {}

    /** Returns the new shares for each old one, if the log change over a gap is near that of a common split. */
    public static OptionalDouble ratioOf(double gap) {
        if (Math.abs(gap) >= SMALLEST_GAP) {
            for (double ratio : RATIOS) {
                double size = StrictMath.log(ratio);
                if (Math.abs(Math.abs(gap) - size) <= TOLERANCE * Math.min(size, 1) && (gap < 0 || ratio >= 2)) {
                    return OptionalDouble.of(gap < 0 ? ratio : 1 / ratio);
                }
            }
        }
        return OptionalDouble.empty();
    }
}
