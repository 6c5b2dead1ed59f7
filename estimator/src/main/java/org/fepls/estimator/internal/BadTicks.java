package org.fepls.estimator.internal;

import org.fepls.estimator.Curve;

/** Tells a wrong price from a move of the market. A wrong price raises its alert, but nothing is learned from it. */
public final class BadTicks {
    /** A price that changes by a factor of 1.5 within a minute has lost or gained a digit, or the like. */
    static final double LARGEST_BELIEVED_MOVE = StrictMath.log(1.5);

    private BadTicks() {}

    public static boolean isBad(double logReturn) {
        return Math.abs(logReturn) > LARGEST_BELIEVED_MOVE;
    }

    /** Returns the day with 0 in place of each move to or from a wrong price. */
    public static Curve removedFrom(Curve dayReturns) {
        if (!isBad(dayReturns.peak())) {
            return dayReturns;
        }
        return Curve.sharing(
                dayReturns.stream().map(move -> isBad(move) ? 0 : move).toArray());
    }
}
