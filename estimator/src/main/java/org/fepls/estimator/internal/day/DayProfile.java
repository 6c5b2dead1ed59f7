package org.fepls.estimator.internal.day;

import java.util.Arrays;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.DoubleArrays;
import org.hipparchus.util.FastMath;

/**
 * How a day's variance usually divides among its parts: the first five minutes, which hold the opening gap, and then
 * half hours or less.
 *
 * @param days the count of days that it has learned from, up to its memory
 * @param steps the day's length, in steps of five minutes
 * @param shares the fading mean of each part's. They add up to 1
 */
public record DayProfile(int days, int steps, Curve shares) {
    static final int STEP_MINUTES = 5;

    private static final int MAX_PARTS = 1 + 48;
    private static final int MEMORY_DAYS = 40;

    /** So much of the variance may come at any time, or a market that trades late for once would have no bound. */
    private static final double EVEN_SHARE = 0.03;

    /** Returns the profile of a day of that length about which nothing is known. */
    public static DayProfile even(int minutes) {
        int steps = (minutes + STEP_MINUTES - 1) / STEP_MINUTES;
        DayProfile blank = new DayProfile(0, steps, Curve.constant(Math.min(steps, MAX_PARTS), 0));
        double[] shares = new double[blank.shares.size()];
        Arrays.setAll(shares, part -> (double) (blank.firstStepOf(part + 1) - blank.firstStepOf(part)) / steps);
        return new DayProfile(0, steps, DoubleArrays.asFloats(Curve.sharing(shares)));
    }

    /** Learns from a day's minute returns. Its gaps count at its first move, as the opening gap does. */
    public DayProfile after(Curve returns, double changeWithGaps) {
        double[] changes = new double[steps];
        double gaps = changeWithGaps - returns.stream().sum();
        for (int minute = 0; minute < returns.size(); minute++) {
            if (returns.get(minute) != 0) {
                changes[Math.min(minute / STEP_MINUTES, steps - 1)] += returns.get(minute) + gaps;
                gaps = 0;
            }
        }
        return afterSteps(changes);
    }

    /** Learns from a day's path, which starts from 0 and has a point for every five minutes. */
    public DayProfile afterPath(double[] path) {
        double[] changes = new double[steps];
        Arrays.setAll(changes, step -> step >= path.length ? 0 : path[step] - (step == 0 ? 0 : path[step - 1]));
        return afterSteps(changes);
    }

    /** Returns the share of the variance that usually comes from that minute of the day on. It is above 0. */
    double shareFrom(int minute) {
        // A day on which the clocks go back is longer than the profile.
        double step = Math.min(minute, STEP_MINUTES * steps - 1.0) / STEP_MINUTES;
        double share = 0;
        for (int part = 0; part < shares.size(); part++) {
            int end = firstStepOf(part + 1);
            share += shares.get(part) * FastMath.clamp((end - step) / (end - firstStepOf(part)), 0, 1);
        }
        return (1 - EVEN_SHARE) * share + EVEN_SHARE * (1 - step / steps);
    }

    /** Each day weighs alike, however wild it was. The even start counts as one day. */
    private DayProfile afterSteps(double[] changes) {
        double variance = sumOfSquares(changes, 0, steps);
        if (!(variance > 0 && Double.isFinite(variance))) {
            return this;
        }
        int counted = Math.min(days + 1, MEMORY_DAYS);
        double[] learned = new double[shares.size()];
        Arrays.setAll(learned, part -> {
            double share = sumOfSquares(changes, firstStepOf(part), firstStepOf(part + 1)) / variance;
            return (counted * shares.get(part) + share) / (counted + 1);
        });
        return new DayProfile(counted, steps, DoubleArrays.asFloats(Curve.sharing(learned)));
    }

    private int firstStepOf(int part) {
        return part <= 1 ? part : 1 + (part - 1) * (steps - 1) / (shares.size() - 1);
    }

    private static double sumOfSquares(double[] changes, int from, int until) {
        double sum = 0;
        for (int step = from; step < until; step++) {
            sum += changes[step] * changes[step];
        }
        return sum;
    }
}
