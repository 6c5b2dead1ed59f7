package org.fepls.estimator.internal.hour;

import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.VolatilityCurve;
import org.hipparchus.util.FastMath;

/**
 * What an hour of the response came to, without its wrong prices.
 *
 * @param value its Y, which for a fall or a rise may be 0
 * @param size what its scale is learned from: a jump itself, or the larger of the fall and the rise
 */
public record HourMove(double value, double size) {
    /** So far below the size, a fall or a rise is as good as none. */
    private static final double SMALLEST_SHARE = 0.01;

    public static HourMove jumpOf(Curve returns) {
        double jump = BadTicks.removedFrom(returns).peak();
        return new HourMove(jump, jump);
    }

    public static HourMove fallOf(Curve returns) {
        return riseOf(returns.times(-1));
    }

    public static HourMove riseOf(Curve returns) {
        return unscreenedRiseOf(BadTicks.removedFrom(returns));
    }

    /** Believes every return, as a baseline does. */
    public static HourMove unscreenedRiseOf(Curve returns) {
        double path = 0;
        double rise = 0;
        double size = 0;
        for (int minute = 0; minute < returns.size(); minute++) {
            path += returns.get(minute);
            rise = Math.max(rise, path);
            size = Math.max(size, Math.abs(path));
        }
        return new HourMove(rise, size);
    }

    double logSize() {
        return FastMath.log(Math.max(size, VolatilityCurve.SMALLEST_MOVE));
    }

    /** Returns the log of Y's share of the size, which is 0 for a jump. */
    double logShare() {
        return value >= size ? 0 : FastMath.log(Math.max(SMALLEST_SHARE, value / size));
    }
}
