package org.fepls.estimator.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.hipparchus.stat.regression.SimpleRegression;
import org.hipparchus.util.FastMath;

/**
 * A model with so little to learn that a few days are enough, since its constants come from other instruments:
 * {@code log VaR = usual size + slope · recent volatility + threshold + tailIndex · log(0.1 / (1 − level))}.
 *
 * @param slope how much of an unusual volatility carries over into the next period
 * @param threshold the 90% quantile of log Y, over the forecast of its scale
 */
public record Prior(double slope, double threshold, double tailIndex) implements Tail {
    /** Fewer cases than this leave too few in the tail to {@link #fit} on. */
    public static final int MIN_CASES = 200;

    private static final Level THRESHOLD_LEVEL = new Level(0.9);

    /**
     * All that the prior reads off a short history.
     *
     * @param usualSize the mean log size of its periods
     * @param recentVolatility the latest log volatility, less the usual one
     */
    public record Signs(double usualSize, double recentVolatility) {}

    /**
     * A period to fit on, with the signs of the few days before it.
     *
     * @param logSize what the slope is fitted to, which may be steadier than Y
     */
    public record Case(Signs signs, double logSize, double logResponse) {}

    public Prior {
        if (!(Math.abs(slope) <= 2 && Math.abs(threshold) <= 10 && tailIndex > 0 && tailIndex <= 2)) {
            throw new IllegalArgumentException("a prior needs a slope from -2 to 2, a threshold from -10 to 10, and a"
                    + " tail index above 0 and up to 2, but has " + slope + ", " + threshold + ", " + tailIndex);
        }
    }

    /** Reads what {@link #text} writes. */
    public static Prior parse(String text) {
        String[] numbers = text.replace('−', '-').split(",", -1);
        if (numbers.length != 3) {
            throw new IllegalArgumentException(
                    "a prior is three numbers with commas between them, as fepls prior prints");
        }
        return new Prior(
                Double.parseDouble(numbers[0]), Double.parseDouble(numbers[1]), Double.parseDouble(numbers[2]));
    }

    /** Fits the slope by least squares, and the tail on what it leaves of all cases together. */
    public static Prior fit(List<Case> cases) {
        if (cases.size() < MIN_CASES) {
            throw new IllegalArgumentException("a prior needs " + MIN_CASES + " cases, but got " + cases.size());
        }
        SimpleRegression regression = new SimpleRegression();
        cases.forEach(one -> regression.addData(one.signs.recentVolatility, one.logSize - one.signs.usualSize));
        // A volatility that never changes has no slope.
        double slope = Double.isNaN(regression.getSlope()) ? 0 : regression.getSlope();
        ResidualDistribution residuals = new ResidualDistribution(Curve.sharing(cases.stream()
                .mapToDouble(one -> one.logResponse - one.signs.usualSize - slope * one.signs.recentVolatility)
                .toArray()));
        return new Prior(slope, residuals.quantile(THRESHOLD_LEVEL), residuals.tailIndex());
    }

    /** Returns the prior's share of a forecast: 1 up to one size of sample, and falling evenly to 0 at another. */
    public static double weight(long sampleSize, int aloneUpTo, int goneAt) {
        return FastMath.clamp((double) (goneAt - sampleSize) / (goneAt - aloneUpTo), 0, 1);
    }

    /** Returns the weighted geometric mean of a model's forecast and the prior's, which have the same levels. */
    public static List<Risk> blend(List<Risk> ofModel, List<Risk> ofPrior, double priorWeight) {
        DoubleBinaryOperator mean =
                (model, prior) -> FastMath.pow(model, 1 - priorWeight) * FastMath.pow(prior, priorWeight);
        List<Risk> blended = new ArrayList<>();
        for (int index = 0; index < ofModel.size(); index++) {
            Risk model = ofModel.get(index);
            Risk prior = ofPrior.get(index);
            blended.add(new Risk(
                    model.level(),
                    mean.applyAsDouble(model.valueAtRisk(), prior.valueAtRisk()),
                    mean.applyAsDouble(model.expectedShortfall(), prior.expectedShortfall())));
        }
        return blended;
    }

    public String text() {
        return String.format(Locale.ROOT, "%.3f, %.3f, %.3f", slope, threshold, tailIndex);
    }

    public double logScale(Signs signs) {
        return signs.usualSize + slope * signs.recentVolatility;
    }

    @Override
    public double quantile(Level level) {
        return threshold + tailIndex * StrictMath.log(THRESHOLD_LEVEL.breachRate() / level.breachRate());
    }

    @Override
    public double shortfallRatio(Level level) {
        return Tail.paretoShortfallRatio(tailIndex);
    }
}
