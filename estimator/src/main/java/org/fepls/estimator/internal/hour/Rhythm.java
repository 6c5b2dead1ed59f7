package org.fepls.estimator.internal.hour;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.fepls.estimator.Curve;
import org.hipparchus.util.FastMath;

/**
 * How far a series usually lies from its level in each hour of the day and, beyond that, of the week. It is learned on
 * each {@link Clock}, and a clock counts for more the better it has foretold.
 *
 * @param sums for each clock, the fading sums of the deviations in the 24 hours of the day and the 168 of the week
 * @param counts their fading counts. Like the sums, they have the precision of floats, and so take half the room
 * @param misses each clock's fading sum of squared errors
 */
public record Rhythm(Curve sums, Curve counts, Curve misses) {
    private static final List<Clock> CLOCKS = List.of(Clock.values());
    private static final int SLOTS_PER_CLOCK = Clock.HOURS_PER_DAY + Clock.HOURS_PER_WEEK;

    private static final double SLOT_DECAY = 0.98;
    private static final double MISS_DECAY = 0.9998;

    /** A slot's mean is shrunk as if it had so many more deviations of 0. */
    private static final double DAILY_SHRINKAGE = 1;

    private static final double WEEKLY_SHRINKAGE = 4;

    /** A clock's weight falls by a factor of e for each such amount by which it has missed more than the best. */
    private static final double MISS_SCALE = 3;

    public static final Rhythm NONE = new Rhythm(
            Curve.constant(CLOCKS.size() * SLOTS_PER_CLOCK, 0),
            Curve.constant(CLOCKS.size() * SLOTS_PER_CLOCK, 0),
            Curve.constant(CLOCKS.size(), 0));

    /** How far the hour that starts at this time lay from the level. */
    public record Deviation(Instant start, double value) {}

    /** The usual deviation of an hour, in two parts. */
    record Usual(double daily, double weekly) {
        double total() {
            return daily + weekly;
        }
    }

    Usual at(Instant start) {
        double leastMiss = misses.stream().min().orElseThrow();
        double daily = 0;
        double weekly = 0;
        double weights = 0;
        for (int clock = 0; clock < CLOCKS.size(); clock++) {
            int hour = CLOCKS.get(clock).hourOfWeek(start);
            int ofDay = dailySlot(clock, hour);
            int ofWeek = weeklySlot(clock, hour);
            double weight = FastMath.exp((leastMiss - misses.get(clock)) / MISS_SCALE);
            daily += weight * sums.get(ofDay) / (counts.get(ofDay) + DAILY_SHRINKAGE);
            weekly += weight * sums.get(ofWeek) / (counts.get(ofWeek) + WEEKLY_SHRINKAGE);
            weights += weight;
        }
        return new Usual(daily / weights, weekly / weights);
    }

    Rhythm after(List<Deviation> deviations) {
        double[] newSums = sums.toArray();
        double[] newCounts = counts.toArray();
        double[] newMisses = misses.toArray();
        for (Deviation deviation : deviations) {
            for (int clock = 0; clock < CLOCKS.size(); clock++) {
                int hour = CLOCKS.get(clock).hourOfWeek(deviation.start());
                double rest = learn(newSums, newCounts, dailySlot(clock, hour), DAILY_SHRINKAGE, deviation.value());
                double miss = learn(newSums, newCounts, weeklySlot(clock, hour), WEEKLY_SHRINKAGE, rest);
                newMisses[clock] = MISS_DECAY * newMisses[clock] + miss * miss;
            }
        }
        return new Rhythm(Curve.sharing(newSums), Curve.sharing(newCounts), Curve.sharing(newMisses));
    }

    /** Adds the value to the slot, and returns the part of it that the slot did not foretell. */
    private static double learn(double[] sums, double[] counts, int slot, double shrinkage, double value) {
        double rest = value - sums[slot] / (counts[slot] + shrinkage);
        sums[slot] = (float) (SLOT_DECAY * sums[slot] + value);
        counts[slot] = (float) (SLOT_DECAY * counts[slot] + 1);
        return rest;
    }

    private static int dailySlot(int clock, int hourOfWeek) {
        return clock * SLOTS_PER_CLOCK + hourOfWeek % Clock.HOURS_PER_DAY;
    }

    private static int weeklySlot(int clock, int hourOfWeek) {
        return clock * SLOTS_PER_CLOCK + Clock.HOURS_PER_DAY + hourOfWeek;
    }

    /** A clock that a market's rhythm may follow. They differ in when they go over to daylight saving, if they do. */
    private enum Clock {
        UTC("UTC"),
        NEW_YORK("America/New_York"),
        LONDON("Europe/London"),
        SYDNEY("Australia/Sydney");

        static final int HOURS_PER_DAY = 24;
        static final int HOURS_PER_WEEK = 7 * HOURS_PER_DAY;

        private final ZoneId zone;

        Clock(String zone) {
            this.zone = ZoneId.of(zone);
        }

        /** Returns the hour of the week that holds the time, counted from a midnight. */
        int hourOfWeek(Instant time) {
            long seconds =
                    time.getEpochSecond() + zone.getRules().getOffset(time).getTotalSeconds();
            return Math.floorMod(Math.floorDiv(seconds, 3600), HOURS_PER_WEEK);
        }
    }
}
