package org.fepls.delivery.internal.event;

/** An alert or its withdrawal. Whoever is told of the one is told of the other. */
public sealed interface LevelEvent extends Event permits Alert, Withdrawn {
    String alertId();

    /** Returns the label of a pair's measure, or {@code loss}. */
    String measure();

    double level();

    /** Tells whether the same move raised no higher alert of this measure. */
    boolean isHighest();

    /** Tells whether the alert reports what was long past when it was raised. */
    boolean isBackfill();
}
