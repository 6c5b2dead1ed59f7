package org.fepls.estimator;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The FEPLS estimator. Its direction at k is a weighted sum of the curves whose response is at or above the k-th
 * largest, ties included, scaled to norm 1.
 *
 * <pre>{@code
 * Fit fit = Fepls.withPower(-1).with(Centring.MEDIAN).fit(sample);
 * double score = fit.direction().score(curve);
 * }</pre>
 *
 * @param centring changes only the direction: curves are scored as they are, since a centre would shift all scores
 *     alike
 * @param whitening changes only the direction too: r(k), and so k, stay those of the paper's
 */
public record Fepls(Weighting weighting, TailSize tailSize, Centring centring, Whitening whitening) {
    /** The smallest k that {@link TailSize.Peak} considers. */
    public static final int MIN_K = 5;

    /** The smallest sample in which k can be chosen, since k is at most a fifth of it. */
    public static final int MIN_SAMPLE_SIZE = 5 * MIN_K;

    /** Makes the paper's estimator, which leaves the curves' covariance in. */
    public Fepls(Weighting weighting, TailSize tailSize, Centring centring) {
        this(weighting, tailSize, centring, Whitening.NONE);
    }

    /** Returns the estimator that does not centre, and takes the k with the largest |r(k)|. */
    public static Fepls of(Weighting weighting) {
        return new Fepls(weighting, TailSize.Peak.ABSOLUTE, Centring.NONE);
    }

    /** Returns {@link #of} the test function {@code φ(y) = y^τ}. */
    public static Fepls withPower(double tau) {
        return of(new Weighting.Power(tau));
    }

    public Fepls with(Weighting other) {
        return new Fepls(other, tailSize, centring, whitening);
    }

    public Fepls with(TailSize other) {
        return new Fepls(weighting, other, centring, whitening);
    }

    public Fepls with(Centring other) {
        return new Fepls(weighting, tailSize, other, whitening);
    }

    public Fepls with(Whitening other) {
        return new Fepls(weighting, tailSize, centring, other);
    }

    /** Returns the largest k that {@link TailSize.Peak} considers: a fifth of the sample. */
    public static int maxK(Sample sample) {
        return sample.size() / 5;
    }

    /** Fits at the k that {@link #tailSize} gives. */
    public Fit fit(Sample sample) {
        if (tailSize instanceof TailSize.Fixed fixed) {
            return fit(sample, Math.min(fixed.k(), sample.size()));
        }
        if (tailSize instanceof TailSize.Percent share) {
            return fit(sample, Math.max(1, (int) ((long) sample.size() * share.percent() / 100)));
        }
        if (sample.size() < MIN_SAMPLE_SIZE) {
            throw new IllegalArgumentException(
                    "Choosing k needs at least " + MIN_SAMPLE_SIZE + " observations, but got " + sample.size());
        }
        List<Observation> tail = tail(sample, maxK(sample));
        int k = ((TailSize.Peak) tailSize).choose(covariances(sample.grid(), tail, maxK(sample)));
        return fit(sample, tail, k);
    }

    /** Fits on the k largest responses and their ties. */
    public Fit fit(Sample sample, int k) {
        return fit(sample, tail(sample, k), k);
    }

    /**
     * Returns r(1) to r(maxK). r(k) is the covariance, with divisor k, of the response and the score on the direction
     * at k, among the k largest responses.
     */
    public double[] tailCovariances(Sample sample, int maxK) {
        return covariances(sample.grid(), tail(sample, maxK), maxK);
    }

    /** Returns the cosine of the target with the direction at each k from 1 to maxK. */
    public double[] cosines(Sample sample, int maxK, Direction target) {
        Grid grid = sample.grid();
        double[] unit = grid.requireFitting(target.curve()).shared();
        TailWalk walk = new TailWalk(grid, tail(sample, maxK), weighting);
        UnaryOperator<Direction> whitened = whitening.by(sample);
        double[] cosines = new double[maxK];
        for (int k = 1; k <= maxK; k++) {
            double[] sum = walk.advanceTo(k);
            cosines[k - 1] = whitening.equals(Whitening.NONE)
                    ? grid.lengthAlong(unit, sum)
                    : whitened.apply(Direction.along(grid, Curve.sharing(sum))).cosine(target);
        }
        return cosines;
    }

    private List<Observation> tail(Sample sample, int k) {
        return centring.apply(sample, sample.tail(k));
    }

    private Fit fit(Sample sample, List<Observation> tail, int k) {
        Grid grid = sample.grid();
        Curve sum = Curve.sharing(new TailWalk(grid, tail, weighting).advanceTo(k));
        return new Fit(
                whitening.by(sample).apply(Direction.along(grid, sum)),
                k,
                tail.get(k - 1).response());
    }

    private double[] covariances(Grid grid, List<Observation> tail, int maxK) {
        TailWalk walk = new TailWalk(grid, tail, weighting);
        RunningCovariance covariance = new RunningCovariance(grid);
        double[] covariances = new double[maxK];
        for (int k = 1; k <= maxK; k++) {
            covariance.add(tail.get(k - 1));
            covariances[k - 1] = grid.lengthAlong(covariance.vector(), walk.advanceTo(k)) / k;
        }
        return covariances;
    }
}
