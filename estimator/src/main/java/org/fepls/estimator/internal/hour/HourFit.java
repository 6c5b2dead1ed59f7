package org.fepls.estimator.internal.hour;

import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fit;
import org.hipparchus.util.FastMath;

/**
 * All that a forecast needs of the sample.
 *
 * @param fepls the direction. Its threshold is the k-th largest Y
 * @param meanExcess the intercept of the regression, whose terms are centred
 * @param terms one for each control, and the last for the score
 * @param tail of the residuals, each divided by its width and less its tilt
 */
public record HourFit(
        Fit fepls, double meanExcess, List<Term> terms, SegmentedTail tail, Damping damping, RangeTilt tilt) {
    private static final double LARGEST_LOG_WIDTH = 0.7;
    private static final double LARGEST_SPREADS = 3;

    /**
     * One regressor.
     *
     * @param slope its effect on the log size
     * @param widthSlope the effect on the log width of each spread by which it lies from its mean
     */
    public record Term(double mean, double spread, double slope, double widthSlope) {}

    /** Where an hour's excess is expected, how much wider than usual its upper side is, and how far that is tilted. */
    record Estimate(double score, double excess, double width, double tilt) {}

    public HourFit {
        terms = List.copyOf(terms);
    }

    Estimate estimate(Predictors predictors) {
        double score = fepls.direction().score(predictors.curve());
        Curve controls = predictors.controls();
        double excess = meanExcess;
        double logWidth = 0;
        for (int index = 0; index < terms.size(); index++) {
            Term term = terms.get(index);
            double centred = (index < controls.size() ? controls.get(index) : score) - term.mean;
            excess += term.slope * centred;
            logWidth += term.widthSlope * inSpreads(centred, term.spread);
        }
        double width = width(logWidth);
        return new Estimate(
                score,
                excess + damping.of(predictors.usual() + excess),
                width,
                width * tilt.shift(predictors.ranges().places()));
    }

    static double inSpreads(double centred, double spread) {
        return FastMath.clamp(centred / spread, -LARGEST_SPREADS, LARGEST_SPREADS);
    }

    static double width(double logWidth) {
        return FastMath.exp(FastMath.clamp(logWidth, -LARGEST_LOG_WIDTH, LARGEST_LOG_WIDTH));
    }
}
