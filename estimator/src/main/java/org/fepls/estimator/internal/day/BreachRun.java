package org.fepls.estimator.internal.day;

import java.util.List;
import org.fepls.estimator.Risk;

/**
 * Widens the bounds of a fall while breaches come in a run. In a crash each day is worse than the days before it
 * suggest, and the offsets take months to learn that.
 *
 * @param breaches a fading count of the days that passed the lowest bound
 */
public record BreachRun(double breaches) {
    public static final BreachRun NONE = new BreachRun(0);

    private static final double KEPT_PER_DAY = 0.8;
    private static final double LOG_WIDENING_PER_BREACH = 0.25;

    /** One breach alone is no run at this rate or a lower one. At a higher rate it takes more. */
    private static final double USUAL_BREACH_RATE = 0.05;

    /** Takes a forecast's risks, lowest level first. */
    public List<Risk> widened(List<Risk> risks) {
        return times(risks, factor(risks));
    }

    /** Returns the model's own risks, which are what its offsets learn from. */
    public List<Risk> beforeWidening(List<Risk> widened) {
        return times(widened, 1 / factor(widened));
    }

    public BreachRun after(List<Risk> widened, double fall) {
        boolean isBreached = !widened.isEmpty() && widened.get(0).isBreachedBy(fall);
        return new BreachRun(KEPT_PER_DAY * breaches + (isBreached ? 1 : 0));
    }

    private double factor(List<Risk> risks) {
        double rate = risks.isEmpty() ? 0 : risks.get(0).level().breachRate();
        double surplus = breaches - Math.max(1, rate / USUAL_BREACH_RATE);
        return StrictMath.exp(LOG_WIDENING_PER_BREACH * Math.max(0, surplus));
    }

    private static List<Risk> times(List<Risk> risks, double factor) {
        return risks.stream()
                .map(risk -> new Risk(risk.level(), factor * risk.valueAtRisk(), factor * risk.expectedShortfall()))
                .toList();
    }
}
