package org.fepls.estimator;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Walks down a tail from its largest response, so that one pass gives the direction at every k. */
final class TailWalk {
    private final List<Observation> tail;
    private final RunningSum sum;
    private int summed;

    /** Takes the result of {@link Sample#tail}. */
    TailWalk(Grid grid, List<Observation> tail, Weighting weighting) {
        this.tail = tail;
        if (weighting instanceof Weighting.Power power) {
            // The unit of Y does not change the direction, and this one keeps the powers in range.
            double largest = tail.get(0).response();
            sum = new RunningMoment(grid, response -> StrictMath.pow(response / largest, power.tau()));
        } else if (weighting instanceof Weighting.TestFunction function) {
            sum = new RunningMoment(grid, function.phi());
        } else {
            sum = new RunningCovariance(grid);
        }
    }

    /** Shares the direction at k before it is scaled, until the next call, whose k must not be smaller. */
    double[] advanceTo(int k) {
        double threshold = tail.get(k - 1).response();
        while (summed < tail.size() && tail.get(summed).response() >= threshold) {
            sum.add(tail.get(summed++));
        }
        return sum.vector();
    }

    /** {@code Σ X[i] φ(Y[i])} over the observations added so far. */
    private static final class RunningMoment implements RunningSum {
        private final DoubleUnaryOperator phi;
        private final double[] sum;

        RunningMoment(Grid grid, DoubleUnaryOperator phi) {
            this.phi = phi;
            this.sum = new double[grid.size()];
        }

        @Override
        public void add(Observation observation) {
            double weight = phi.applyAsDouble(observation.response());
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw new IllegalArgumentException("The test function must be finite and not negative, but is " + weight
                        + " at the response " + observation.response());
            }
            double[] curve = observation.curve().shared();
            for (int point = 0; point < sum.length; point++) {
                sum[point] += weight * curve[point];
            }
        }

        @Override
        public double[] vector() {
            return sum;
        }
    }
}
