package org.fepls.estimator.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Risk;
import org.fepls.estimator.Sample;
import org.fepls.estimator.TailSize;
import org.hipparchus.util.MathArrays;

/**
 * FEPLS on the curve of log volatility, a regression of log Y on its score and on recent days, a Pareto tail for what
 * is left, and for each level an offset that learns from its own misses. docs/models.md gives the formulas.
 */
public final class CalibratedModel implements Model {
    public static final String NAME = "calibrated";

    /** Centring takes the daily rhythm out of the curves. */
    public static final Fepls DEFAULT_ESTIMATOR =
            Fepls.withPower(0.5).with(Centring.MEAN).with(new TailSize.Percent(20));

    private static final double RIDGE = 0.01;
    private static final double OFFSET_STEP = 0.05;
    private static final double OFFSET_DECAY = 0.995;

    /** Only there so that a degenerate history cannot give an infinite bound. */
    private static final double LARGEST_BOUND = 100;

    private final Fepls estimator;

    public CalibratedModel() {
        this(DEFAULT_ESTIMATOR);
    }

    public CalibratedModel(Fepls estimator) {
        this.estimator = estimator;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String stateFormat() {
        return NAME + " 1";
    }

    @Override
    public Curve features(Curve dayReturns) {
        return VolatilityCurve.of(BadTicks.removedFrom(dayReturns));
    }

    @Override
    public double response(Curve dayReturns) {
        return Math.max(BadTicks.removedFrom(dayReturns).peak(), VolatilityCurve.SMALLEST_MOVE);
    }

    /**
     * Finds the hours that were unusually lively before the responses that most exceed what the day's volatility
     * explains, and tilts the flat direction towards them.
     */
    @Override
    public Fit fit(History history) {
        return fit(new PastSeries(history));
    }

    @Override
    public Prediction predict(
            History history, Fit fit, LocalDate day, Curve features, Memory memory, List<Level> levels) {
        return predict(new PastSeries(history), fit, day, features, memory, levels);
    }

    @Override
    public Refitter refitter() {
        return (history, day, features, memory, levels) -> {
            PastSeries past = new PastSeries(history);
            Fit fit = fit(past);
            return new Refitter.Result(fit, predict(past, fit, day, features, memory, levels));
        };
    }

    @Override
    public Memory learn(Memory memory, List<Risk> forecast, double realized) {
        if (BadTicks.isBad(realized)) {
            return memory;
        }
        Map<Level, Double> offsets = new HashMap<>();
        for (Risk risk : forecast) {
            double surprise =
                    (risk.isBreachedBy(realized) ? 1 : 0) - risk.level().breachRate();
            offsets.put(risk.level(), OFFSET_DECAY * memory.offset(risk.level()) + OFFSET_STEP * surprise);
        }
        return new Memory(offsets);
    }

    private Fit fit(PastSeries past) {
        Sample sample = past.sample();
        Fit tilt = estimator.fit(deflated(past));
        return new Fit(
                tilted(sample.grid(), tilt.direction()),
                tilt.k(),
                Series.ranked(sample.responses(), sample.size() - tilt.k()));
    }

    private static Prediction predict(
            PastSeries past, Fit fit, LocalDate day, Curve features, Memory memory, List<Level> levels) {
        double[] scores = Regressors.scores(fit.direction(), past.sample());
        double score = Regressors.score(fit.direction(), features);
        List<double[]> regressors =
                new ArrayList<>(Regressors.trends(Regressors.withoutDeadDays(past.volatilities(features))));
        regressors.add(Regressors.withoutDeadDays(Series.appended(scores, score)));
        regressors.addAll(Regressors.earlierResponses(past.logResponses()));
        regressors.addAll(Regressors.weekdays(past.history(), day));
        Regression regression = Regression.of(past.logResponses(), regressors, RIDGE);
        // A fit misses a new day by more than its own days. These are roughly its degrees of freedom.
        double widening = 1 + (regressors.size() / 2.0 + features.size() / 3.0) / scores.length;
        ResidualDistribution residual =
                new ResidualDistribution(regression.residuals().times(widening));
        return new Prediction(score, risks(regression.forecast(), residual, memory, levels), Curve.sharing(scores));
    }

    /** Takes each day's mean volatility out of its curve, and out of its response. */
    private static Sample deflated(PastSeries past) {
        List<Observation> days = past.sample().observations();
        // Only the residuals are wanted, so any curve can stand in for today's.
        Curve last = days.get(days.size() - 1).curve();
        double[] volatilities = past.volatilities(last);
        Curve residuals = Regression.of(
                        past.logResponses(), Regressors.trends(Regressors.withoutDeadDays(volatilities)), RIDGE)
                .residuals();
        List<Observation> deflated = new ArrayList<>(days.size());
        for (int day = 0; day < days.size(); day++) {
            double[] shape = days.get(day).curve().toArray();
            for (int hour = 0; hour < shape.length; hour++) {
                shape[hour] -= volatilities[day];
            }
            deflated.add(new Observation(Curve.sharing(shape), StrictMath.exp(residuals.get(day))));
        }
        return new Sample(past.sample().grid(), deflated);
    }

    private static Direction tilted(Grid grid, Direction tilt) {
        Direction flat = Direction.flat(grid);
        // A true tilt is at right angles to flat. Any other is rounding noise, from curves that all have one shape.
        if (Math.abs(flat.score(tilt.curve())) > 1e-6) {
            return flat;
        }
        return Direction.along(
                grid,
                Curve.sharing(
                        MathArrays.ebeAdd(flat.curve().toArray(), tilt.curve().toArray())));
    }

    private static List<Risk> risks(
            double logForecast, ResidualDistribution residual, Memory memory, List<Level> levels) {
        List<Level> rising = levels.stream()
                .sorted(Comparator.comparingDouble(Level::probability))
                .toList();
        Map<Level, Risk> risks = new HashMap<>();
        // The offsets learn apart and may cross, so no level's figures fall below those of the level before.
        double valueAtRisk = VolatilityCurve.SMALLEST_MOVE;
        double shortfall = 0;
        for (Level level : rising) {
            double bound = StrictMath.exp(logForecast + residual.quantile(level) + memory.offset(level));
            valueAtRisk = Math.max(valueAtRisk, Math.min(bound, LARGEST_BOUND));
            shortfall = Math.max(shortfall, valueAtRisk * residual.shortfallRatio(level));
            risks.put(level, new Risk(level, valueAtRisk, shortfall));
        }
        return levels.stream().map(risks::get).toList();
    }
}
