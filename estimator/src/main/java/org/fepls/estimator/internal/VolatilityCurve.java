package org.fepls.estimator.internal;

import org.fepls.estimator.Curve;

/** A day's log volatility, hour by hour. */
public final class VolatilityCurve {
    /** Stands in for a move or a volatility of 0, which has no logarithm. */
    public static final double SMALLEST_MOVE = 1e-10;

    public static final double SMALLEST_VARIANCE = SMALLEST_MOVE * SMALLEST_MOVE;

    private static final int SLOTS_PER_HOUR = 60;
    private static final double SHARE_OF_DAY = 0.02;

    private VolatilityCurve() {}

    /**
     * Cuts the day into equal parts of at most an hour, and returns {@code ½ log(part's mean square + 2% of the day's)}
     * for each. The day's share keeps an hour without trades from counting as endlessly calm.
     */
    public static Curve of(Curve dayReturns) {
        return of(dayReturns, hoursOf(dayReturns.size()));
    }

    /** Returns the count of parts of a day of so many minutes. */
    public static int hoursOf(int minutes) {
        return (minutes + SLOTS_PER_HOUR - 1) / SLOTS_PER_HOUR;
    }

    /** The same for returns of any length, with the count of parts given. */
    public static Curve of(Curve dayReturns, int hours) {
        int slots = dayReturns.size();
        double floor = SHARE_OF_DAY * dayReturns.meanSquare() + SMALLEST_VARIANCE;
        double[] parts = new double[hours];
        for (int part = 0; part < parts.length; part++) {
            int start = part * slots / parts.length;
            int end = (part + 1) * slots / parts.length;
            double squares = 0;
            for (int slot = start; slot < end; slot++) {
                squares += dayReturns.get(slot) * dayReturns.get(slot);
            }
            parts[part] = StrictMath.log(squares / (end - start) + floor) / 2;
        }
        return Curve.sharing(parts);
    }
}
