package org.fepls.estimator.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;

/** Turns a forecast of log Y into bounds, with offsets that learn from the bounds' misses. */
public final class Calibration {
    /** Only there so that a degenerate history cannot give an infinite bound. */
    private static final double LARGEST_BOUND = 100;

    private Calibration() {}

    /** Returns finite, positive figures that do not fall as the level rises. A level without an offset has 0. */
    public static List<Risk> risks(double logForecast, Tail residual, Map<Level, Double> offsets, List<Level> levels) {
        List<Level> rising = levels.stream()
                .sorted(Comparator.comparingDouble(Level::probability))
                .toList();
        Map<Level, Risk> risks = new HashMap<>();
        // The offsets learn apart and may cross, so no level's figures fall below those of the level before.
        double valueAtRisk = VolatilityCurve.SMALLEST_MOVE;
        double shortfall = 0;
        for (Level level : rising) {
            double bound = StrictMath.exp(logForecast + residual.quantile(level) + offsets.getOrDefault(level, 0.0));
            valueAtRisk = Math.max(valueAtRisk, Math.min(bound, LARGEST_BOUND));
            shortfall = Math.max(shortfall, valueAtRisk * residual.shortfallRatio(level));
            risks.put(level, new Risk(level, valueAtRisk, shortfall));
        }
        return levels.stream().map(risks::get).toList();
    }

    /** Raises each level's offset after its own breach, and lowers it a little otherwise. */
    public static Map<Level, Double> learnApart(
            Map<Level, Double> offsets, List<Risk> forecast, double realized, double step, double decay) {
        Map<Level, Double> learned = new HashMap<>();
        for (Risk risk : forecast) {
            learned.put(
                    risk.level(), decay * offsets.getOrDefault(risk.level(), 0.0) + step * surprise(risk, realized));
        }
        return learned;
    }

    /**
     * Moves all offsets by the same amount: {@code step} times the levels' mean surprise, weighted by the inverse root of
     * their breach rates. A level that is seldom breached then learns from the others.
     */
    public static Map<Level, Double> learnTogether(
            Map<Level, Double> offsets, List<Risk> forecast, double realized, double step, double decay) {
        double surprises = 0;
        double weights = 0;
        for (Risk risk : forecast) {
            double weight = 1 / Math.sqrt(risk.level().breachRate());
            surprises += weight * surprise(risk, realized);
            weights += weight;
        }
        Map<Level, Double> learned = new HashMap<>();
        for (Risk risk : forecast) {
            learned.put(risk.level(), decay * offsets.getOrDefault(risk.level(), 0.0) + step * surprises / weights);
        }
        return learned;
    }

    private static double surprise(Risk risk, double realized) {
        return (risk.isBreachedBy(realized) ? 1 : 0) - risk.level().breachRate();
    }
}
