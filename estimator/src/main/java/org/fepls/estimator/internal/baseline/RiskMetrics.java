package org.fepls.estimator.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;

/**
 * The baseline of a day's fall or rise: a close-to-close volatility that forgets 6% a day, times a quantile of the past
 * moves in units of that volatility, with a Pareto tail on their upper tenth.
 */
public final class RiskMetrics {
    /** The days that come before the first forecast. */
    public static final int WARM_UP_DAYS = 20;

    private static final double VARIANCE_DECAY = 0.94;
    static final double TAIL_SHARE = 0.1;
    private static final double SMALLEST_VOLATILITY = 1e-7;

    /**
     * A usable day.
     *
     * @param change the log change from the previous close to its own
     * @param response its fall or its rise
     */
    public record Day(double change, double response) {}

    private RiskMetrics() {}

    /**
     * Walks forward, and returns the VaR by level of each day after the warm-up.
     *
     * @param windowDays the most days that a quantile rests on; it takes at least those of the warm-up
     */
    public static List<Map<Level, Double>> walk(List<Day> days, int windowDays, List<Level> levels) {
        double[] volatilities = volatilities(days);
        double[] scaled = new double[days.size()];
        List<Map<Level, Double>> forecasts = new ArrayList<>();
        for (int today = 0; today < days.size(); today++) {
            double volatility = volatilities[today];
            if (today >= WARM_UP_DAYS) {
                int first = Math.max(0, today - Math.max(windowDays, WARM_UP_DAYS));
                Curve past = Curve.sharing(Arrays.copyOfRange(scaled, first, today));
                forecasts.add(new ParetoQuantiles(past, TAIL_SHARE, levels).times(volatility));
            }
            scaled[today] = days.get(today).response() / volatility;
        }
        return forecasts;
    }

    /** Returns the volatility as it stood before each day, and then after the last. */
    static double[] volatilities(List<Day> days) {
        double variance = days.stream()
                .limit(WARM_UP_DAYS)
                .mapToDouble(day -> day.change() * day.change())
                .average()
                .orElse(0);
        double[] volatilities = new double[days.size() + 1];
        for (int today = 0; today <= days.size(); today++) {
            volatilities[today] = Math.max(Math.sqrt(variance), SMALLEST_VOLATILITY);
            double change = today < days.size() ? days.get(today).change() : 0;
            variance = VARIANCE_DECAY * variance + (1 - VARIANCE_DECAY) * change * change;
        }
        return volatilities;
    }
}
