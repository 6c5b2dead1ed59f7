package org.fepls.estimator.internal;

/**
 * Refits whenever the count of learned periods passes a multiple of a cycle. Nothing else has a say: not a pair's name,
 * nor its prices, of which one wrong one would then shift every later fit.
 */
public record RefitSchedule(int cyclePeriods) {
    /** Once the prior is gone, one more day changes a fit little. */
    private static final int SETTLED_CYCLE_DAYS = 5;

    /** A longer sample waits until a twenty-fifth of it is new. */
    private static final int SAMPLE_DAYS_PER_NEW_DAY = 25;

    private static final int YOUNG_CYCLE_HOURS = 24;
    private static final int CYCLE_HOURS = 120;
    private static final int SETTLED_CYCLE_HOURS = 480;

    /** Once the sample is half full, a few more days change a fit little. */
    private static final int SETTLED_FROM_HOURS = 2160;

    /** Returns that of a fall or a rise. */
    public static RefitSchedule ofDays(int sampleDays, boolean leansOnPrior, int leastDays) {
        int settledDays = Math.max(SETTLED_CYCLE_DAYS, sampleDays / SAMPLE_DAYS_PER_NEW_DAY);
        return new RefitSchedule(Math.max(leastDays, leansOnPrior ? 1 : settledDays));
    }

    public static RefitSchedule ofHours(long learnedHours, boolean leansOnPrior) {
        int settledHours = learnedHours < SETTLED_FROM_HOURS ? CYCLE_HOURS : SETTLED_CYCLE_HOURS;
        return new RefitSchedule(leansOnPrior ? YOUNG_CYCLE_HOURS : settledHours);
    }

    /** Takes the counts of periods that had been learned at the last fit, and that have been now. */
    public boolean isDue(long fittedAtPeriods, long periods) {
        return periods / cyclePeriods > fittedAtPeriods / cyclePeriods;
    }
}
