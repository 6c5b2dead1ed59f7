package org.fepls.estimator.internal;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Ridge regressions, without an intercept, of any number of targets on the same regressors. */
public final class Ridge {
    private final List<double[]> regressors;
    private final int rows;
    private final DMatrixRMaj covariances;

    /**
     * Minimises the mean squared residual of the first rows, plus the penalty times the sum of squared slopes.
     *
     * @param penalty positive, so that a constant or repeated regressor does no harm
     */
    public Ridge(List<double[]> regressors, int rows, double penalty) {
        this.regressors = regressors;
        this.rows = rows;
        covariances = new DMatrixRMaj(regressors.size(), regressors.size());
        for (int one = 0; one < regressors.size(); one++) {
            for (int other = 0; other <= one; other++) {
                double covariance = DoubleArrays.meanProduct(regressors.get(one), regressors.get(other), rows);
                covariances.set(one, other, covariance);
                covariances.set(other, one, covariance);
            }
            covariances.add(one, one, penalty);
        }
    }

    public double[] slopes(double[] target) {
        DMatrixRMaj withTarget = new DMatrixRMaj(regressors.size(), 1);
        for (int index = 0; index < regressors.size(); index++) {
            withTarget.set(index, DoubleArrays.meanProduct(regressors.get(index), target, rows));
        }
        DMatrixRMaj slopes = new DMatrixRMaj(regressors.size(), 1);
        CommonOps_DDRM.solve(covariances, withTarget, slopes);
        return slopes.data;
    }

    /** Returns what the regressors, with these slopes, leave unexplained of the target. */
    public double[] residuals(double[] target, double[] slopes) {
        double[] residuals = target.clone();
        for (int index = 0; index < slopes.length; index++) {
            DoubleArrays.addTo(residuals, -slopes[index], regressors.get(index));
        }
        return residuals;
    }
}
