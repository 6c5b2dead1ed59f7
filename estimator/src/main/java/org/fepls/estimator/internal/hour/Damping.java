package org.fepls.estimator.internal.hour;

/**
 * Draws an hour's expected size towards that of the whole sample. The regression sees all sizes beside the week's level,
 * so it cannot tell that a wild week has less room to surprise than a calm one.
 *
 * @param share how far, on the log scale
 */
public record Damping(double share, double meanLogSize) {
    public static final Damping NONE = new Damping(0, 0);

    private static final double SHARE = 0.1;

    static Damping towards(double meanLogSize) {
        return new Damping(SHARE, meanLogSize);
    }

    /** Returns what is added to an expected log size. */
    double of(double logSize) {
        return share * (meanLogSize - logSize);
    }
}
