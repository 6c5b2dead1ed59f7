package org.fepls.estimator.internal.hour;

/**
 * Says in which of its usable hours a pair does its heavier work. Its name chooses the place in each cycle, so that
 * pairs that started together do not all do it at once.
 */
public final class RefitSchedule {
    private static final int REFIT_HOURS = 120;
    private static final int YOUNG_REFIT_HOURS = 24;

    /** Once the sample is half full, a few more days change a fit little. */
    private static final int SETTLED_HOURS = 2160;

    private static final int SETTLED_CYCLES_PER_REFIT = 4;

    /** No hour of the day comes round again in fewer hours, so a rhythm loses nothing by learning in batches. */
    private static final int RHYTHM_HOURS = 24;

    /** Where a day has few hours it does lose a little, which matters only while it knows next to nothing. */
    private static final int YOUNG_RHYTHM_HOURS = 6;

    private static final int RHYTHM_IS_YOUNG_HOURS = 240;

    private final int phase;

    public RefitSchedule(String name) {
        // Names that differ in a digit have hashes that differ little. The golden ratio spreads them evenly.
        long spread = Integer.toUnsignedLong(name.hashCode() * 0x9E3779B9);
        int hour = (int) ((spread * REFIT_HOURS) >>> Integer.SIZE);
        phase = hour + REFIT_HOURS * (int) (spread % SETTLED_CYCLES_PER_REFIT);
    }

    /** Takes the counts of hours that had been learned at the last fit, and that have been now. */
    public boolean isRefitDue(long fittedAtHours, long hours) {
        int cycle = refitCycleHours(hours);
        return (hours + phase) / cycle > (fittedAtHours + phase) / cycle;
    }

    boolean isRhythmDue(long hours) {
        return (hours + phase) % (hours < RHYTHM_IS_YOUNG_HOURS ? YOUNG_RHYTHM_HOURS : RHYTHM_HOURS) == 0;
    }

    private static int refitCycleHours(long hours) {
        if (hours < ComingHour.PRIOR_GONE_HOURS) {
            return YOUNG_REFIT_HOURS;
        }
        return hours < SETTLED_HOURS ? REFIT_HOURS : REFIT_HOURS * SETTLED_CYCLES_PER_REFIT;
    }
}
