package org.fepls.estimator.internal.day;

import java.util.Arrays;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.DoubleArrays;

/**
 * How a day's variance usually divides among its five-minute steps.
 *
 * @param days the count of days that it has learned from, up to its memory
 * @param shares their fading means, which add up to 1
 */
public record DayProfile(int days, Curve shares) {
    static final int STEP_MINUTES = 5;

    private static final int MEMORY_DAYS = 40;

    /** So much of the variance may come at any time, or a market that trades late for once would have no bound. */
    private static final double EVEN_SHARE = 0.03;

    /** Returns the profile of a day of that length about which nothing is known. */
    public static DayProfile even(int minutes) {
        int steps = (minutes + STEP_MINUTES - 1) / STEP_MINUTES;
        return new DayProfile(0, Curve.constant(steps, 1.0 / steps));
    }

    /** Learns from a day's minute returns. Its gaps count at its first move, as the opening gap does. */
    public DayProfile after(Curve returns, double changeWithGaps) {
        double[] changes = new double[shares.size()];
        double gaps = changeWithGaps - returns.stream().sum();
        for (int minute = 0; minute < returns.size(); minute++) {
            if (returns.get(minute) != 0) {
                changes[Math.min(minute / STEP_MINUTES, changes.length - 1)] += returns.get(minute) + gaps;
                gaps = 0;
            }
        }
        return afterSteps(changes);
    }

    /** Learns from a day's path, which starts from 0 and has a point for every five minutes. */
    public DayProfile afterPath(double[] path) {
        double[] changes = new double[shares.size()];
        Arrays.setAll(changes, step -> step >= path.length ? 0 : path[step] - (step == 0 ? 0 : path[step - 1]));
        return afterSteps(changes);
    }

    /** Returns the share of the variance that usually comes from that minute of the day on. It is above 0. */
    double shareFrom(int minute) {
        // A day on which the clocks go back is longer than the profile.
        double position = Math.min(minute, STEP_MINUTES * shares.size() - 1.0) / STEP_MINUTES;
        int first = (int) position;
        double share = (first + 1 - position) * shares.get(first);
        for (int step = first + 1; step < shares.size(); step++) {
            share += shares.get(step);
        }
        return (1 - EVEN_SHARE) * share + EVEN_SHARE * (1 - position / shares.size());
    }

    /** Each day weighs alike, however wild it was. The even start counts as one day. */
    private DayProfile afterSteps(double[] changes) {
        double variance = Arrays.stream(changes).map(change -> change * change).sum();
        if (!(variance > 0 && Double.isFinite(variance))) {
            return this;
        }
        int counted = Math.min(days + 1, MEMORY_DAYS);
        double[] learned = new double[changes.length];
        Arrays.setAll(
                learned,
                step -> (counted * shares.get(step) + changes[step] * changes[step] / variance) / (counted + 1));
        return new DayProfile(counted, DoubleArrays.asFloats(Curve.sharing(learned)));
    }
}
