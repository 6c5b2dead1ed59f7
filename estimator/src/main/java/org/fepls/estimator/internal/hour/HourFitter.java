package org.fepls.estimator.internal.hour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Ridge;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;

/** Fits the direction, the regression on its score, the width, the tilt and the tail to a sample of two hours or more. */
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

    /** About a month of a market that never closes. Fewer hours tell neither a tilt nor a long-run size. */
    private static final int MIN_TILT_HOURS = 700;

    private final HourRows rows;
    private final Grid grid;
    private final double[] excess;
    private final List<double[]> bins;

    public HourFitter(HourRows rows) {
        this.rows = rows;
        grid = grid(rows.covariates());
        excess = centred(rows.excesses());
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
        return fit(direction, RangeTilt.Hours::learnedTilt);
    }

    /** Fits all else for a tilt whose direction is given, on {@link RangeTilt#GRID}. */
    public HourFit fitTiltedAlong(Direction direction) {
        return fit(direction(), hours -> hours.tiltAlong(direction));
    }

    private HourFit fit(Direction direction, Function<RangeTilt.Hours, RangeTilt> tilting) {
        List<double[]> regressors = new ArrayList<>(rows.controls());
        regressors.add(scores(direction));
        List<double[]> centred = regressors.stream().map(HourFitter::centred).toList();
        Ridge ridge = ridge(centred, RIDGE);
        double[] slopes = ridge.slopes(excess);
        double[] residuals = ridge.residuals(excess, slopes);

        List<double[]> standardised =
                centred.stream().map(HourFitter::standardised).toList();
        double[] widthSlopes = widthSlopes(standardised, residuals);
        double[] logWidths = DoubleArrays.weightedSum(standardised, widthSlopes);
        double[] logShares = rows.logShares();
        double[] logSizes = MathArrays.ebeSubtract(rows.logResponses(), logShares);
        boolean isTilted = rows.placeCount() > 0 && rows.size() >= MIN_TILT_HOURS;
        Damping damping = isTilted ? Damping.towards(mean(logSizes)) : Damping.NONE;
        double[] scaled = new double[rows.size()];
        for (int row = 0; row < scaled.length; row++) {
            double residual = residuals[row] - damping.of(logSizes[row] - residuals[row]);
            scaled[row] = (logShares[row] + residual) / HourFit.width(logWidths[row]);
        }
        RangeTilt tilt = isTilted ? takeTiltOutOf(scaled, tilting) : RangeTilt.NONE;

        List<HourFit.Term> terms = new ArrayList<>();
        for (int index = 0; index < regressors.size(); index++) {
            terms.add(new HourFit.Term(
                    mean(regressors.get(index)), spread(centred.get(index)), slopes[index], widthSlopes[index]));
        }
        double threshold = FastMath.exp(DoubleArrays.ranked(rows.logResponses(), rows.size() - tailHours()));
        return new HourFit(
                new Fit(direction, tailHours(), threshold),
                mean(rows.excesses()),
                terms,
                SegmentedTail.of(scaled),
                damping,
                tilt);
    }

    /** Returns each hour's score. */
    public double[] scores(Direction direction) {
        double[] weights = new double[bins.size()];
        Arrays.setAll(
                weights, bin -> grid.weights().get(bin) * direction.curve().get(bin));
        return DoubleArrays.weightedSum(bins, weights);
    }

    /** Returns each hour's curve and Y. */
    public Sample sample() {
        double[] logResponses = rows.logResponses();
        List<Observation> hours = new ArrayList<>(rows.size());
        for (int row = 0; row < logResponses.length; row++) {
            hours.add(new Observation(row(bins, row), FastMath.exp(logResponses[row])));
        }
        return new Sample(grid, hours);
    }

    /** FEPLS on what the controls leave unexplained of the curves and of the size. */
    private Direction direction() {
        Ridge onControls =
                ridge(rows.controls().stream().map(HourFitter::centred).toList(), RIDGE);
        UnaryOperator<double[]> unexplained = target -> onControls.residuals(target, onControls.slopes(target));
        double[] residuals = unexplained.apply(excess);
        List<double[]> shapes =
                bins.stream().map(HourFitter::centred).map(unexplained).toList();

        double threshold = DoubleArrays.ranked(residuals, residuals.length - tailHours());
        List<Observation> tail = IntStream.range(0, residuals.length)
                .filter(row -> residuals[row] >= threshold)
                .mapToObj(row ->
                        new Observation(row(shapes, row), FastMath.exp(Math.min(LARGEST_RESIDUAL, residuals[row]))))
                .toList();
        return ESTIMATOR.fit(new Sample(grid, tail), tail.size()).direction();
    }

    /** Fits the tilt, and subtracts it from the residuals. */
    private RangeTilt takeTiltOutOf(double[] residuals, Function<RangeTilt.Hours, RangeTilt> tilting) {
        List<double[]> columns = rows.places();
        List<double[]> places = IntStream.range(0, residuals.length)
                .mapToObj(row -> row(columns, row).toArray())
                .toList();
        RangeTilt tilt = tilting.apply(new RangeTilt.Hours(places, residuals));
        Arrays.setAll(residuals, row -> residuals[row] - tilt.shift(places.get(row)));
        return tilt;
    }

    private int tailHours() {
        return Math.max(1, rows.size() / HOURS_PER_TAIL_HOUR);
    }

    /** Regresses the residuals' positive parts, as multiples of their mean. */
    private double[] widthSlopes(List<double[]> standardised, double[] residuals) {
        double[] positive = new double[residuals.length];
        Arrays.setAll(positive, row -> FastMath.clamp(residuals[row], 0, LARGEST_RESIDUAL));
        double[] slopes = ridge(standardised, WIDTH_RIDGE + WIDTH_RIDGE_PER_HOUR * rows.size())
                .slopes(centred(positive));
        double usual = Math.max(SMALLEST_SPREAD, mean(positive));
        Arrays.setAll(slopes, index -> WIDTH_TRUST * slopes[index] / usual);
        return slopes;
    }

    /** The penalty is set against the sum of the squared residuals, so it counts for less as the sample grows. */
    private Ridge ridge(List<double[]> regressors, double penalty) {
        return new Ridge(regressors, rows.size(), penalty / rows.size());
    }

    private static double mean(double[] values) {
        return DoubleArrays.mean(values, values.length);
    }

    private static double[] centred(double[] values) {
        return DoubleArrays.centred(values, values.length);
    }

    private static double spread(double[] centred) {
        return Math.max(SMALLEST_SPREAD, Math.sqrt(DoubleArrays.meanProduct(centred, centred, centred.length)));
    }

    private static double[] standardised(double[] centred) {
        double spread = spread(centred);
        double[] values = new double[centred.length];
        Arrays.setAll(values, row -> HourFit.inSpreads(centred[row], spread));
        return values;
    }

    private static Curve row(List<double[]> columns, int row) {
        double[] values = new double[columns.size()];
        Arrays.setAll(values, column -> columns.get(column)[row]);
        return Curve.sharing(values);
    }
}
