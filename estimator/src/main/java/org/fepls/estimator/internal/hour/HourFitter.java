package org.fepls.estimator.internal.hour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.estimator.internal.DoubleArrays;
import org.hipparchus.util.FastMath;

/** Fits the direction, the regression on its score, the width and the tail to a sample of two hours or more. */
public final class HourFitter {
    private static final Fepls ESTIMATOR = Fepls.withPower(1);
    private static final int HOURS_PER_TAIL_HOUR = 10;
    private static final double RIDGE = 1;

    /** No hour weighs more in the direction, or in the width, than one that lies this far above its forecast. */
    private static final double LARGEST_RESIDUAL = 2;

    /** A width is noisy, and too small a one costs more than too large a one gains, so its slopes are shrunk twice. */
    private static final double WIDTH_RIDGE_PER_HOUR = 0.3;

    private static final double WIDTH_RIDGE = 50;
    private static final double WIDTH_TRUST = 0.7;

    private static final double SMALLEST_SPREAD = 1e-3;

    private final HourRows rows;
    private final Grid grid;
    private final Column excess;
    private final List<Column> controls;
    private final double[][] bins;

    /** A column of the sample, with its mean taken out. */
    private static final class Column {
        private final double mean;
        private final double[] centred;

        private Column(double mean, double[] centred) {
            this.mean = mean;
            this.centred = centred;
        }

        /** Takes the array over. */
        static Column of(double[] values) {
            double sum = 0;
            for (double value : values) {
                sum += value;
            }
            double mean = sum / values.length;
            for (int row = 0; row < values.length; row++) {
                values[row] -= mean;
            }
            return new Column(mean, values);
        }

        static double[][] table(List<Column> columns) {
            return columns.stream().map(column -> column.centred).toArray(double[][]::new);
        }

        double spread() {
            return Math.max(SMALLEST_SPREAD, Math.sqrt(Ridge.dot(centred, centred) / centred.length));
        }
    }

    public HourFitter(HourRows rows) {
        this.rows = rows;
        grid = grid(rows.covariates());
        excess = Column.of(rows.excesses());
        controls = Arrays.stream(rows.controls()).map(Column::of).toList();
        bins = rows.bins();
    }

    /** Returns the grid of so many covariates' curves, on which all bins weigh alike. */
    public static Grid grid(int covariates) {
        return Grid.joined(Collections.nCopies(covariates, Grid.regular(VolatilityTrail.BINS)));
    }

    public HourFit fit() {
        return fitAlong(direction());
    }

    /** Fits all else for a direction that is given. */
    public HourFit fitAlong(Direction direction) {
        List<Column> regressors = new ArrayList<>(controls);
        regressors.add(Column.of(scores(direction)));
        Ridge regression = new Ridge(Column.table(regressors), RIDGE);
        double[] slopes = regression.slopes(excess.centred);
        double[] residuals = regression.residuals(excess.centred);

        double[][] standardised =
                regressors.stream().map(HourFitter::standardised).toArray(double[][]::new);
        double[] widthSlopes = widthSlopes(standardised, residuals);
        double[] logWidths = Ridge.weightedSum(standardised, widthSlopes);
        double[] scaled = rows.logShares();
        for (int row = 0; row < scaled.length; row++) {
            scaled[row] = (scaled[row] + residuals[row]) / HourFit.width(logWidths[row]);
        }

        List<HourFit.Term> terms = new ArrayList<>();
        for (int index = 0; index < regressors.size(); index++) {
            Column regressor = regressors.get(index);
            terms.add(new HourFit.Term(regressor.mean, regressor.spread(), slopes[index], widthSlopes[index]));
        }
        double threshold = FastMath.exp(DoubleArrays.ranked(rows.logResponses(), rows.size() - tailHours()));
        return new HourFit(new Fit(direction, tailHours(), threshold), excess.mean, terms, SegmentedTail.of(scaled));
    }

    /** Returns each hour's score. */
    public double[] scores(Direction direction) {
        double[] weights = new double[bins.length];
        Arrays.setAll(
                weights, bin -> grid.weights().get(bin) * direction.curve().get(bin));
        return Ridge.weightedSum(bins, weights);
    }

    /** Returns each hour's curve and Y. */
    public Sample sample() {
        double[] logResponses = rows.logResponses();
        List<Observation> hours = new ArrayList<>(rows.size());
        for (int row = 0; row < logResponses.length; row++) {
            hours.add(new Observation(Curve.sharing(row(bins, row)), FastMath.exp(logResponses[row])));
        }
        return new Sample(grid, hours);
    }

    /** FEPLS on what the controls leave unexplained of the curves and of the size. */
    private Direction direction() {
        Ridge onControls = new Ridge(Column.table(controls), RIDGE);
        double[] residuals = onControls.residuals(excess.centred);
        double threshold = DoubleArrays.ranked(residuals, residuals.length - tailHours());
        int[] tailRows = IntStream.range(0, residuals.length)
                .filter(row -> residuals[row] >= threshold)
                .toArray();
        double[][] shapes = new double[bins.length][];
        Arrays.setAll(shapes, bin -> onControls.residualsAt(Column.of(bins[bin].clone()).centred, tailRows));

        List<Observation> tail = new ArrayList<>();
        for (int index = 0; index < tailRows.length; index++) {
            double surprise = FastMath.exp(Math.min(LARGEST_RESIDUAL, residuals[tailRows[index]]));
            tail.add(new Observation(Curve.sharing(row(shapes, index)), surprise));
        }
        return ESTIMATOR.fit(new Sample(grid, tail), tail.size()).direction();
    }

    private int tailHours() {
        return Math.max(1, rows.size() / HOURS_PER_TAIL_HOUR);
    }

    /** Regresses the residuals' positive parts, as multiples of their mean. */
    private static double[] widthSlopes(double[][] standardised, double[] residuals) {
        double[] positive = new double[residuals.length];
        for (int row = 0; row < positive.length; row++) {
            positive[row] = Limits.between(0, LARGEST_RESIDUAL, residuals[row]);
        }
        Column upper = Column.of(positive);
        double[] slopes =
                new Ridge(standardised, WIDTH_RIDGE + WIDTH_RIDGE_PER_HOUR * residuals.length).slopes(upper.centred);
        Arrays.setAll(slopes, index -> WIDTH_TRUST * slopes[index] / Math.max(SMALLEST_SPREAD, upper.mean));
        return slopes;
    }

    private static double[] standardised(Column column) {
        double spread = column.spread();
        double[] values = new double[column.centred.length];
        for (int row = 0; row < values.length; row++) {
            values[row] = HourFit.inSpreads(column.centred[row], spread);
        }
        return values;
    }

    private static double[] row(double[][] columns, int row) {
        double[] values = new double[columns.length];
        for (int column = 0; column < values.length; column++) {
            values[column] = columns[column][row];
        }
        return values;
    }
}
