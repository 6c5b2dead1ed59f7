package org.fepls.stream.internal;

import org.fepls.estimator.Curve;

/** The rule for which hours have an outcome, and teach the model. */
public final class UsableHour {
    private static final int MIN_MOVES = 5;

    private UsableHour() {}

    /** Tells whether enough of an hour's returns are not 0. */
    public static boolean test(Curve returns) {
        return returns.stream().filter(move -> move != 0).count() >= MIN_MOVES;
    }
}
