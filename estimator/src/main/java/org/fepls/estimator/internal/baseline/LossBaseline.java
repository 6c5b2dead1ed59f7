package org.fepls.estimator.internal.baseline;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.hipparchus.special.Erf;

/** What risk engines commonly do with a book's revalued past. */
public enum LossBaseline {
    /** Filtered historical simulation: {@link RiskMetrics}, with its Pareto tail. */
    FILTERED,
    /** The quantile of the past losses. */
    HISTORICAL,
    /** The lowest point of a random walk with the volatility of {@link RiskMetrics}. */
    NORMAL;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the next day's bound at each level, from at least {@link RiskMetrics#WARM_UP_DAYS}, oldest first. */
    public List<Double> bounds(List<RiskMetrics.Day> past, List<Level> levels) {
        double[] volatilities = RiskMetrics.volatilities(past);
        double volatility = volatilities[past.size()];
        double[] losses = new double[past.size()];
        for (int day = 0; day < losses.length; day++) {
            losses[day] = past.get(day).response() / (this == FILTERED ? volatilities[day] : 1);
        }
        Curve sample = Curve.sharing(losses);
        return switch (this) {
            case FILTERED -> {
                Map<Level, Double> quantiles =
                        new ParetoQuantiles(sample, RiskMetrics.TAIL_SHARE, levels).times(volatility);
                yield levels.stream().map(quantiles::get).toList();
            }
            case HISTORICAL ->
                levels.stream().map(level -> quantile(sample, level)).toList();
            case NORMAL ->
                levels.stream()
                        .map(level -> volatility * Math.sqrt(2) * Erf.erfInv(level.probability()))
                        .toList();
        };
    }

    private static double quantile(Curve values, Level level) {
        double rank = level.probability() * (values.size() - 1);
        double below = values.ranked((int) rank);
        return below + (rank - (int) rank) * (values.ranked((int) Math.ceil(rank)) - below);
    }
}
