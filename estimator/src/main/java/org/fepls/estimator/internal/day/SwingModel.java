package org.fepls.estimator.internal.day;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Calibration;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.NewsEffects;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.Regression;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.ResidualDistribution;
import org.fepls.estimator.internal.Tail;
import org.fepls.estimator.internal.TailTable;
import org.fepls.estimator.internal.Tilt;
import org.fepls.estimator.model.Memory;
import org.hipparchus.util.MathArrays;

/**
 * Bounds a day's fall or rise. A regression on the FEPLS score and on recent days forecasts the day's size, and Y over
 * that size has a Pareto tail. A prior stands in while the sample is short. docs/models.md gives the formulas.
 */
public record SwingModel(Side side, Fepls estimator, Prior prior, List<Level> levels) {
    private static final int PRIOR_ALONE_DAYS = 10;
    private static final int PRIOR_GONE_DAYS = 100;
    private static final double RIDGE = 0.08;
    private static final double PRESUMED_NEWS_EFFECT = 0.1;
    private static final double NEWS_SHRINK_DAYS = 3;

    /** A fit misses a new day by more than its own, so log VaR gains this over the count of days. */
    private static final double WIDENING_DAYS = 5;

    /** Falls and rises together have twice the days, which steadies the tail of each. */
    private static final double WEIGHT_OF_BOTH_SIDES = 1.0 / 3;

    /** A move counts as at least a tenth of the day's forecast size, or falls of 0 would make the tail look endless. */
    private static final double LEAST_RESIDUAL = StrictMath.log(0.1);

    /** What each day that a market was shut adds to the variance of the day it reopens, in trading days. */
    private static final double VARIANCE_PER_CLOSED_DAY = 0.1;

    private static final double OFFSET_STEP = 0.03;
    private static final double OFFSET_DECAY = 0.995;

    /** A day's forecast, with a risk for each level in the model's order. */
    public record Forecast(double score, List<Risk> risks, double priorWeight) {}

    public SwingFit fit(SwingHistory past) {
        if (past.size() < Fepls.MIN_SAMPLE_SIZE) {
            return fit(past, Tilt.none(past.sample()));
        }
        Curve residuals = Regression.of(past.logSizes(), past.controls(), RIDGE).residuals();
        return fit(past, Tilt.fit(estimator, past.sample(), past.volatilitiesOfX(), residuals));
    }

    /** Fits all but the direction. */
    public SwingFit fit(SwingHistory past, Fit fepls) {
        double priorWeight = Prior.weight(past.size(), PRIOR_ALONE_DAYS, PRIOR_GONE_DAYS);
        if (priorWeight == 1) {
            return new SwingFit(fepls, null, new NewsEffects(Map.of(), PRESUMED_NEWS_EFFECT), past.trend());
        }
        List<double[]> regressors = past.controls();
        regressors.add(past.liftedScores(fepls.direction()));
        Regression regression = Regression.of(past.logSizes(), regressors, RIDGE);
        NewsEffects news =
                NewsEffects.learn(past::news, regression.residuals(), PRESUMED_NEWS_EFFECT, NEWS_SHRINK_DAYS);
        double[] logScales = new double[past.size()];
        Arrays.setAll(
                logScales, day -> past.logSizes()[day] - regression.residuals().get(day) + news.of(past.news(day)));
        Curve falls = residuals(past.each(DaySwing::fall), logScales);
        Curve rises = residuals(past.each(DaySwing::rise), logScales);
        TailTable tail = TailTable.between(
                new ResidualDistribution(side == Side.FALL ? falls : rises),
                new ResidualDistribution(Curve.sharing(MathArrays.concatenate(falls.toArray(), rises.toArray()))),
                WEIGHT_OF_BOTH_SIDES,
                levels);
        double intercept = regression.forecast() + WIDENING_DAYS / past.size();
        return new SwingFit(
                fepls, new SwingFit.Learned(intercept, regression.slopes(), tail, priorWeight), news, past.trend());
    }

    /**
     * Forecasts a day.
     *
     * @param closedDays the length of a long closure that ends with it, and otherwise 0
     */
    public Forecast forecast(SwingFit fit, Grid grid, ComingDay ahead, long closedDays, Memory memory) {
        double score = Regressors.score(fit.fepls().direction(), ahead.features());
        double volatility = Regressors.score(Direction.flat(grid), ahead.features());
        double shift = fit.news().of(ahead.news()) + StrictMath.log1p(VARIANCE_PER_CLOSED_DAY * closedDays) / 2;
        double logScale = prior.logScale(fit.trend().signs(volatility));
        Tail tail = prior;
        double priorWeight = fit.priorWeight();
        SwingFit.Learned learned = fit.regression();
        if (learned != null) {
            double[] regressors = DoubleArrays.appended(
                    fit.trend().controls(ahead.date().getDayOfWeek()),
                    score + fit.trend().liftedX(volatility) - volatility);
            double own = learned.intercept()
                    + MathArrays.linearCombination(learned.slopes().toArray(), regressors);

            logScale = (1 - priorWeight) * own + priorWeight * logScale;
            tail = TailTable.between(learned.tail(), prior, priorWeight, levels);
        }
        return new Forecast(score, Calibration.risks(logScale + shift, tail, memory.offsets(), levels), priorWeight);
    }

    /** Returns the memory after a day that was forecast. */
    public Memory learn(Memory memory, List<Risk> forecast, DaySwing day) {
        return new Memory(
                Calibration.learnTogether(memory.offsets(), forecast, side.of(day), OFFSET_STEP, OFFSET_DECAY));
    }

    private static Curve residuals(double[] moves, double[] logScales) {
        double[] residuals = new double[moves.length];
        Arrays.setAll(residuals, day -> Math.max(DaySwing.log(moves[day]) - logScales[day], LEAST_RESIDUAL));
        return Curve.sharing(residuals);
    }
}
