package org.fepls.estimator.internal;

import java.util.Arrays;
import java.util.List;
import org.fepls.estimator.Curve;

/**
 * A ridge regression of past periods with a free intercept, carried on to later ones.
 *
 * @param forecasts the fitted value of each later period
 * @param residuals each past period's target less its fitted value
 * @param slopes one for each regressor
 */
public record Regression(Curve forecasts, Curve residuals, Curve slopes) {
    /** Takes regressors that have a value for each target, and then for one later period or more. */
    public static Regression of(double[] targets, List<double[]> regressors, double penalty) {
        int past = targets.length;
        List<double[]> centred = regressors.stream()
                .map(values -> DoubleArrays.centred(values, past))
                .toList();
        double[] target = DoubleArrays.centred(targets, past);
        Ridge ridge = new Ridge(centred, past, penalty);
        double[] slopes = ridge.slopes(target);

        double[] forecasts = new double[regressors.get(0).length - past];
        Arrays.fill(forecasts, DoubleArrays.mean(targets, past));
        for (int index = 0; index < slopes.length; index++) {
            DoubleArrays.addTo(
                    forecasts, slopes[index], Arrays.copyOfRange(centred.get(index), past, past + forecasts.length));
        }
        return new Regression(
                Curve.sharing(forecasts), Curve.sharing(ridge.residuals(target, slopes)), Curve.sharing(slopes));
    }

    /** Returns the fitted value of the next period. */
    public double forecast() {
        return forecasts.get(0);
    }
}
