package org.fepls.estimator.internal;

import java.util.ArrayList;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.hipparchus.util.MathArrays;

/** Learns which parts of a curve of log volatility were unusually lively before the largest surprises. */
public final class Tilt {
    /** Cosines and differences of log volatility below this come from rounding. */
    private static final double ROUNDING = 1e-6;

    private Tilt() {}

    /**
     * Runs FEPLS on each curve less its own level, with the exponential of the residual as the response, and tilts the
     * flat direction towards the result. The fit's threshold is the k-th largest response of the sample itself.
     *
     * @param volatilities each curve's mean
     * @param residuals what other regressors leave of each log response
     */
    public static Fit fit(Fepls estimator, Sample sample, double[] volatilities, Curve residuals) {
        Sample shapes = deflated(sample, volatilities, residuals);
        Fit tilt = estimator.fit(shapes);
        return at(tilted(estimator, shapes, tilt), tilt.k(), sample);
    }

    /** Returns the flat direction, for a sample that is too short to learn one from. Its tail is the upper fifth. */
    public static Fit none(Sample sample) {
        return at(Direction.flat(sample.grid()), Math.max(1, Fepls.maxK(sample)), sample);
    }

    private static Fit at(Direction direction, int k, Sample sample) {
        return new Fit(direction, k, DoubleArrays.ranked(sample.responses(), sample.size() - k));
    }

    private static Sample deflated(Sample sample, double[] volatilities, Curve residuals) {
        List<Observation> deflated = new ArrayList<>(sample.size());
        for (int row = 0; row < sample.size(); row++) {
            double[] shape = sample.observations().get(row).curve().toArray();
            for (int point = 0; point < shape.length; point++) {
                shape[point] -= volatilities[row];
            }
            deflated.add(new Observation(Curve.sharing(shape), StrictMath.exp(residuals.get(row))));
        }
        return new Sample(sample.grid(), deflated);
    }

    /** Adds to the flat direction the part of the tilt that is at right angles to it. */
    private static Direction tilted(Fepls estimator, Sample shapes, Fit tilt) {
        Grid grid = shapes.grid();
        Direction flat = Direction.flat(grid);
        Curve across = tilt.direction().curve();
        double alongFlat = flat.score(across);
        // Each shape is at right angles to flat, and so is their mean. Their pointwise median is not, nor is noise.
        if (Math.abs(alongFlat) > ROUNDING) {
            Curve rest = sum(across, flat.curve().times(-alongFlat));
            if (grid.norm(rest) < ROUNDING || hasOnlyTheUsualShape(estimator, shapes, tilt.threshold())) {
                return flat;
            }
            across = Direction.along(grid, rest).curve();
        }
        return Direction.along(grid, sum(flat.curve(), across));
    }

    /** Tells whether centring leaves nothing of the curves in the tail, so that their sum is rounding noise. */
    private static boolean hasOnlyTheUsualShape(Fepls estimator, Sample shapes, double threshold) {
        return estimator.centring().apply(shapes).observations().stream()
                .filter(day -> day.response() >= threshold)
                .allMatch(day -> day.curve().peak() < ROUNDING);
    }

    private static Curve sum(Curve left, Curve right) {
        return Curve.sharing(MathArrays.ebeAdd(left.toArray(), right.toArray()));
    }
}
