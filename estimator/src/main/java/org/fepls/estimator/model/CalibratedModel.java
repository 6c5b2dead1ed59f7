package org.fepls.estimator.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.Sample;
import org.fepls.estimator.TailSize;
import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.Calibration;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Regression;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.ResidualDistribution;
import org.fepls.estimator.internal.Tilt;
import org.fepls.estimator.internal.VolatilityCurve;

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

    private final Fepls estimator;

    public CalibratedModel() {
        this(DEFAULT_ESTIMATOR);
    }

    public CalibratedModel(Fepls estimator) {
        this.estimator = estimator;
    }

    public Fepls estimator() {
        return estimator;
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
        return fit(PastSeries.of(history));
    }

    @Override
    public Prediction predict(
            History history, Fit fit, LocalDate day, Curve features, Memory memory, List<Level> levels) {
        return predict(PastSeries.of(history), fit, day, features, memory, levels);
    }

    @Override
    public Refitter refitter() {
        return (history, day, features, memory, levels) -> {
            PastSeries past = PastSeries.of(history);
            Fit fit = fit(past);
            return new Refitter.Result(fit, predict(past, fit, day, features, memory, levels));
        };
    }

    @Override
    public Memory learn(Memory memory, List<Risk> forecast, double realized) {
        return memory.after(forecast, realized);
    }

    private Fit fit(PastSeries past) {
        Sample sample = past.sample();
        // Only the residuals are wanted, so the latest curve stands in for today's. It counts in the floor of dead
        // days.
        Curve latest = sample.observations().get(sample.size() - 1).curve();
        double[] volatilities = past.volatilitiesUpTo(latest);
        Curve residuals = Regression.of(
                        past.logResponses().toArray(),
                        Regressors.trends(Regressors.withoutDeadDays(volatilities)),
                        RIDGE)
                .residuals();
        return Tilt.fit(estimator, sample, volatilities, residuals);
    }

    private static Prediction predict(
            PastSeries past, Fit fit, LocalDate day, Curve features, Memory memory, List<Level> levels) {
        double[] scores = Regressors.scores(fit.direction(), past.sample());
        double score = Regressors.score(fit.direction(), features);
        List<double[]> regressors =
                new ArrayList<>(Regressors.trends(Regressors.withoutDeadDays(past.volatilitiesUpTo(features))));
        regressors.add(Regressors.withoutDeadDays(DoubleArrays.appended(scores, score)));
        double[] logResponses = past.logResponses().toArray();
        regressors.addAll(Regressors.earlierResponses(logResponses));
        List<PastDay> days = past.days();
        regressors.addAll(Regressors.weekdays(
                index -> index < days.size() ? days.get(index).date() : day, days.size()));
        List<Risk> risks = risks(logResponses, regressors, features.size(), memory, levels);
        return new Prediction(score, risks, Curve.sharing(scores));
    }

    /** Regresses log Y, and bounds the next day. A direction of so many points was fitted on the same days. */
    static List<Risk> risks(
            double[] logResponses, List<double[]> regressors, int directionPoints, Memory memory, List<Level> levels) {
        Regression regression = Regression.of(logResponses, regressors, RIDGE);
        // A fit misses a new day by more than its own days. These are roughly its degrees of freedom.
        double widening = 1 + (regressors.size() / 2.0 + directionPoints / 3.0) / logResponses.length;
        ResidualDistribution residual =
                new ResidualDistribution(regression.residuals().times(widening));
        return Calibration.risks(regression.forecast(), residual, memory.offsets(), levels);
    }

    /** What the model reads off a history, once for both a fit and a forecast. */
    private record PastSeries(List<PastDay> days, Sample sample, Curve volatilities, Curve logResponses) {
        /** Takes each day's mean log volatility, and its log Y with that of dead days lifted. */
        static PastSeries of(History history) {
            Sample sample = history.sample();
            return new PastSeries(
                    history.days(),
                    sample,
                    Curve.sharing(Regressors.scores(Direction.flat(sample.grid()), sample)),
                    Curve.sharing(Regressors.withoutDeadDays(DoubleArrays.logs(sample.responses()))));
        }

        /** Returns each day's volatility, and then today's. */
        double[] volatilitiesUpTo(Curve today) {
            return DoubleArrays.appended(
                    volatilities.toArray(), Regressors.score(Direction.flat(sample.grid()), today));
        }
    }
}
