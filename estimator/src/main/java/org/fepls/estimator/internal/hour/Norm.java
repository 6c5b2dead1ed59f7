package org.fepls.estimator.internal.hour;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * What is normal for a series of hourly logarithms: its level over the last week or so, and its rhythm around that.
 *
 * @param hours the count of values so far
 * @param waiting what the rhythm has yet to learn. It is large, so it learns in batches and is seldom stored
 */
public record Norm(long hours, double level, List<Rhythm.Deviation> waiting, Rhythm rhythm) {
    static final Norm NONE = new Norm(0, 0, List.of(), Rhythm.NONE);
    static final int LEVEL_HOURS = 100;

    private static final double LARGEST_DEVIATION = 2.5;

    /** No hour of the day comes round again in fewer hours, so a rhythm loses nothing by learning in batches. */
    private static final int BATCH_HOURS = 24;

    /** Where a day has few hours it does lose a little, which matters only while it knows next to nothing. */
    private static final int YOUNG_BATCH_HOURS = 6;

    private static final int YOUNG_HOURS = 240;

    public Norm {
        waiting = List.copyOf(waiting);
    }

    /** Returns a fading mean after one more value. It is the plain mean until there are {@code memoryHours} of them. */
    double faded(double mean, double value, int memoryHours) {
        return mean + (value - mean) / Math.min(hours + 1, memoryHours);
    }

    Norm after(Instant start, double value, boolean teachesRhythm) {
        List<Rhythm.Deviation> unlearned = new ArrayList<>(waiting);
        if (teachesRhythm && hours > 0) {
            unlearned.add(
                    new Rhythm.Deviation(start, FastMath.clamp(value - level, -LARGEST_DEVIATION, LARGEST_DEVIATION)));
        }
        boolean isDue = hours % (hours < YOUNG_HOURS ? YOUNG_BATCH_HOURS : BATCH_HOURS) == 0;
        return new Norm(
                hours + 1,
                faded(level, value, LEVEL_HOURS),
                isDue ? List.of() : unlearned,
                isDue ? rhythm.after(unlearned) : rhythm);
    }
}
