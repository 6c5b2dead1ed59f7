package org.fepls.estimator.internal.day;

import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.Bounce;
import org.fepls.estimator.internal.VolatilityCurve;
import org.hipparchus.util.FastMath;

/**
 * What a model keeps of a day's path from the previous close, in log changes.
 *
 * @param volatility the root of the sum of the squares of its five-minute changes and of its gaps' total,
 *     without a {@link Bounce}
 */
public record DaySwing(double fall, double rise, double change, double volatility) {
    /** Changes over a few minutes are free of most of the bounce between bid and ask. */
    private static final int STEP_MINUTES = 5;

    /** A fall can be 0, and the larger of the fall and the rise is noisy, so a day's size rests mostly on volatility. */
    private static final double SHARE_OF_VOLATILITY = 2.0 / 3;

    /**
     * Sums a day up. One that holds a wrong price, in a return or in a gap, is taken as its other returns alone.
     *
     * @param fall like the rise and the change, with the gaps
     */
    public static DaySwing of(Curve returns, double fall, double rise, double change) {
        DaySwing believed = withoutGaps(BadTicks.removedFrom(returns));
        double gaps = change - believed.change;
        if (BadTicks.isBad(returns.peak())
                || BadTicks.isBad(gaps)
                || BadTicks.isBad(fall - believed.fall)
                || BadTicks.isBad(rise - believed.rise)) {
            return believed;
        }
        return new DaySwing(fall, rise, change, Math.sqrt(believed.volatility * believed.volatility + gaps * gaps));
    }

    public static DaySwing from(Curve values) {
        return new DaySwing(values.get(0), values.get(1), values.get(2), values.get(3));
    }

    /** Returns the values for {@link #from}. */
    public Curve values() {
        return Curve.of(fall, rise, change, volatility);
    }

    double logVolatility() {
        return log(volatility);
    }

    /** Returns the log of how large the day was, whichever way it went. */
    double logSize() {
        return SHARE_OF_VOLATILITY * logVolatility() + (1 - SHARE_OF_VOLATILITY) * log(Math.max(fall, rise));
    }

    static double log(double move) {
        return FastMath.log(Math.max(move, VolatilityCurve.SMALLEST_MOVE));
    }

    private static DaySwing withoutGaps(Curve returns) {
        double path = 0;
        double lowest = 0;
        double highest = 0;
        double stepStart = 0;
        double[] steps = new double[(returns.size() + STEP_MINUTES - 1) / STEP_MINUTES];
        for (int minute = 1; minute <= returns.size(); minute++) {
            path += returns.get(minute - 1);
            lowest = Math.min(lowest, path);
            highest = Math.max(highest, path);
            if (minute % STEP_MINUTES == 0 || minute == returns.size()) {
                steps[(minute - 1) / STEP_MINUTES] = path - stepStart;
                stepStart = path;
            }
        }
        return new DaySwing(Math.abs(lowest), highest, path, Bounce.volatilityWithout(steps, highest - lowest));
    }
}
