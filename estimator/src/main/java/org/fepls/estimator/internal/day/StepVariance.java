package org.fepls.estimator.internal.day;

/**
 * The sum of the squares of a day's five-minute changes so far.
 *
 * @param step the index of the five minutes that are being filled
 * @param change their change
 * @param earlier the sum over those before them
 */
public record StepVariance(int step, double change, double earlier) {
    public static final StepVariance NONE = new StepVariance(0, 0, 0);

    /** Takes a change at a minute of the day that is not before the last one. */
    public StepVariance after(int minute, double minuteChange) {
        int next = minute / DayProfile.STEP_MINUTES;
        return next == step
                ? new StepVariance(step, change + minuteChange, earlier)
                : new StepVariance(next, minuteChange, total());
    }

    public double total() {
        return earlier + change * change;
    }
}
