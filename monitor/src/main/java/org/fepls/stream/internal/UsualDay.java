package org.fepls.stream.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The yardstick by which an alert is notable: how far a symbol or a book usually gets from its close in a day. */
public final class UsualDay {

    public static final int DAYS = 250;

    /** As many as the first bounds need. */
    private static final int FEWEST_DAYS = 5;

    private UsualDay() {}

    /** Returns the median of the latest sizes, each the larger of a day's fall and its rise, or null if they are too few. */
    public static @Nullable Double of(double[] oldestFirst) {
        double[] sizes = Arrays.copyOfRange(oldestFirst, Math.max(0, oldestFirst.length - DAYS), oldestFirst.length);
        Arrays.sort(sizes);
        return sizes.length < FEWEST_DAYS ? null : (sizes[(sizes.length - 1) / 2] + sizes[sizes.length / 2]) / 2;
    }
}
