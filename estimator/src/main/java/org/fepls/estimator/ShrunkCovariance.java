package org.fepls.estimator;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MathArrays;

/**
 * The curves' covariance, scaled to a mean eigenvalue of 1, plus the shrinkage. It is never written out as a matrix,
 * which for long curves would be far larger than the sample.
 */
final class ShrunkCovariance implements RealLinearOperator {
    private static final double TOLERANCE = 1e-10;
    private static final int MAX_ITERATIONS = 1_000_000;

    private final Grid grid;
    private final double shrinkage;
    private final double[] rootWeights;

    /** The centred curves, each point times the root of its weight, so that the grid's inner product is the plain one. */
    private final DMatrixRMaj rows;

    ShrunkCovariance(Sample sample, double shrinkage) {
        this.shrinkage = shrinkage;
        grid = sample.grid();
        rootWeights = grid.weights().stream().map(Math::sqrt).toArray();
        rows = new DMatrixRMaj(Centring.MEAN.apply(sample).observations().stream()
                .map(observation -> observation.curve().shared())
                .toArray(double[][]::new));
        CommonOps_DDRM.multCols(rows, rootWeights);
        double norm = NormOps_DDRM.fastNormF(rows);
        CommonOps_DDRM.scale(norm > 0 ? Math.sqrt(grid.size()) / norm : 0, rows);
    }

    Direction takenOutOf(Direction direction) {
        double[] weighted = MathArrays.ebeMultiply(direction.curve().shared(), rootWeights);
        RealVector solved =
                new ConjugateGradient(MAX_ITERATIONS, TOLERANCE, false).solve(this, new ArrayRealVector(weighted));
        return Direction.along(grid, Curve.sharing(MathArrays.ebeDivide(solved.toArray(), rootWeights)));
    }

    @Override
    public RealVector operate(RealVector vector) {
        DMatrixRMaj column = DMatrixRMaj.wrap(grid.size(), 1, vector.toArray());
        DMatrixRMaj product = CommonOps_DDRM.multTransA(rows, CommonOps_DDRM.mult(rows, column, null), null);
        CommonOps_DDRM.addEquals(product, shrinkage, column);
        return new ArrayRealVector(product.data, false);
    }

    @Override
    public int getRowDimension() {
        return grid.size();
    }

    @Override
    public int getColumnDimension() {
        return grid.size();
    }
}
