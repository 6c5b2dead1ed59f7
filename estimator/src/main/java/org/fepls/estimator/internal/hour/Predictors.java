package org.fepls.estimator.internal.hour;

import java.util.Arrays;
import java.util.List;
import org.fepls.estimator.Curve;

/**
 * What the regression knows of an hour before it starts.
 *
 * @param usual the log size that the response's level and rhythm give
 * @param controls the response's {@link ExpectedSize}, and then each covariate's burstiness
 * @param curve the covariates' bins, one covariate after another
 */
record Predictors(double usual, Curve controls, Curve curve, PriceRanges ranges) {
    static Predictors of(ExpectedSize expected, List<Curve> covariates, PriceRanges ranges) {
        double[] controls = Arrays.copyOf(expected.controls(), controlCount(covariates.size()));
        double[] curve = new double[covariates.size() * VolatilityTrail.BINS];
        for (int index = 0; index < covariates.size(); index++) {
            Curve features = covariates.get(index);
            for (int bin = 0; bin < VolatilityTrail.BINS; bin++) {
                curve[index * VolatilityTrail.BINS + bin] = features.get(bin);
            }
            controls[ExpectedSize.CONTROLS + index] = features.get(VolatilityTrail.BINS);
        }
        return new Predictors(expected.usual(), Curve.sharing(controls), Curve.sharing(curve), ranges);
    }

    static int controlCount(int covariates) {
        return ExpectedSize.CONTROLS + covariates;
    }
}
