package org.fepls.estimator.internal.baseline;

import java.time.Instant;

/** What a figure usually is at each time of the week, in UTC, learned one hour after another. */
final class WeeklyProfile {
    private static final int HOURS_PER_DAY = 24;
    private static final int HOURS_PER_WEEK = 168;

    private final FadingMeans overall = new FadingMeans(1, 0.998, 0);
    private final FadingMeans daily = new FadingMeans(HOURS_PER_DAY, 0.97, 1);
    private final FadingMeans weekly = new FadingMeans(HOURS_PER_WEEK, 0.98, 4);

    /** The usual value overall, what the hour of the day adds to that, and what the hour of the week adds to both. */
    record Usual(double overall, double hourOfDay, double hourOfWeek) {}

    Usual at(Instant start) {
        return new Usual(overall.at(start), daily.at(start), weekly.at(start));
    }

    void learn(Instant start, double value) {
        Usual usual = at(start);
        overall.learn(start, value);
        daily.learn(start, value - usual.overall());
        weekly.learn(start, value - usual.overall() - usual.hourOfDay());
    }

    /** A mean for each hour of a cycle, shrunk towards 0 as if that had been seen so many times. */
    private static final class FadingMeans {
        private final double[] sums;
        private final double[] weights;
        private final double decay;
        private final double zerosSeen;

        FadingMeans(int cycleHours, double decay, double zerosSeen) {
            this.sums = new double[cycleHours];
            this.weights = new double[cycleHours];
            this.decay = decay;
            this.zerosSeen = zerosSeen;
        }

        double at(Instant start) {
            int hour = hourOfCycle(start);
            return weights[hour] == 0 ? 0 : sums[hour] / (weights[hour] + zerosSeen);
        }

        void learn(Instant start, double value) {
            int hour = hourOfCycle(start);
            sums[hour] = decay * sums[hour] + value;
            weights[hour] = decay * weights[hour] + 1;
        }

        private int hourOfCycle(Instant start) {
            return Math.floorMod(Math.floorDiv(start.getEpochSecond(), 3600), sums.length);
        }
    }
}
