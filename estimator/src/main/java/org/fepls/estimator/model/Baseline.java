package org.fepls.estimator.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Regression;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.VolatilityCurve;

/** The plain forecasts that a model has to beat. Each sees only an instrument's own past. */
public enum Baseline {
    /** Historical simulation: the quantile of the past responses. */
    HISTORICAL,
    /** The same for responses divided by a RiskMetrics volatility, which forgets 6% a day. */
    FILTERED,
    /** Log Y regressed on log realised volatility and its means over 5 and 22 days, plus the residuals' quantile. */
    HAR;

    /** The days that come before the first forecast. */
    public static final int WARM_UP_DAYS = 20;

    private static final double VARIANCE_DECAY = 0.94;
    private static final double NEGLIGIBLE_RIDGE = 1e-12;

    /**
     * A response day.
     *
     * @param varianceBefore the mean squared return of the usable day before it
     */
    public record Day(double varianceBefore, double response) {}

    /** Forecasts log Y from a window of days. The VaR adds a quantile of the residuals. */
    private interface Forecaster {
        Regression forecast(int firstDay, int today);
    }

    /** Walks forward. For each day after the warm-up, returns the VaR at each level, from the window before that day. */
    public List<Map<Level, Double>> walk(List<Day> days, int windowDays, List<Level> levels) {
        Forecaster forecaster = forecaster(days);
        List<Map<Level, Double>> bounds = new ArrayList<>();
        for (int today = WARM_UP_DAYS; today < days.size(); today++) {
            Regression fitted = forecaster.forecast(Math.max(0, today - windowDays), today);
            double[] residuals = fitted.residuals().toArray();
            Map<Level, Double> byLevel = new HashMap<>();
            for (Level level : levels) {
                int rank = Math.min(residuals.length, (int) Math.ceil(level.probability() * (residuals.length + 1)));
                byLevel.put(level, StrictMath.exp(fitted.forecast() + DoubleArrays.ranked(residuals, rank - 1)));
            }
            bounds.add(byLevel);
        }
        return bounds;
    }

    private Forecaster forecaster(List<Day> days) {
        double[] logResponses =
                DoubleArrays.logs(days.stream().mapToDouble(Day::response).toArray());
        double[] variances = days.stream()
                .mapToDouble(day -> Math.max(day.varianceBefore(), VolatilityCurve.SMALLEST_VARIANCE))
                .toArray();
        return switch (this) {
            case HISTORICAL -> scaledBy(new double[days.size()], logResponses);
            case FILTERED -> scaledBy(logVolatilities(smoothed(variances)), logResponses);
            case HAR -> regressedOn(logVolatilities(variances), logResponses);
        };
    }

    private static Forecaster scaledBy(double[] logScales, double[] logResponses) {
        double[] residuals = new double[logResponses.length];
        Arrays.setAll(residuals, day -> logResponses[day] - logScales[day]);
        return (firstDay, today) -> new Regression(
                Curve.of(logScales[today]), Curve.sharing(Arrays.copyOfRange(residuals, firstDay, today)), Curve.of(1));
    }

    private static Forecaster regressedOn(double[] daily, double[] logResponses) {
        List<double[]> regressors = Regressors.trends(daily);
        return (firstDay, today) -> Regression.of(
                Arrays.copyOfRange(logResponses, firstDay, today),
                regressors.stream()
                        .map(values -> Arrays.copyOfRange(values, firstDay, today + 1))
                        .toList(),
                NEGLIGIBLE_RIDGE);
    }

    private static double[] smoothed(double[] variances) {
        double[] smoothed = variances.clone();
        for (int day = 1; day < smoothed.length; day++) {
            smoothed[day] = VARIANCE_DECAY * smoothed[day - 1] + (1 - VARIANCE_DECAY) * variances[day];
        }
        return smoothed;
    }

    private static double[] logVolatilities(double[] variances) {
        return DoubleArrays.logs(Arrays.stream(variances).map(Math::sqrt).toArray());
    }
}
