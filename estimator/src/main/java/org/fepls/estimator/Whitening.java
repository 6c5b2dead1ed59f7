package org.fepls.estimator;

import java.util.function.UnaryOperator;

/**
 * How far the curves' covariance is taken out of a direction. This is our variant, and not the paper's.
 *
 * <p>The paper's direction is the shape that curves take when the response is large. Where points move together, it
 * counts what they share many times over. Multiplied by the inverse of their covariance, it is the score that best
 * tells the large responses from the rest.
 *
 * @param shrinkage what is added to each of the covariance's eigenvalues first, as a multiple of their mean; from 0.001
 */
public record Whitening(double shrinkage) {
    /** The paper's estimator, which is the limit of ever more shrinkage. */
    public static final Whitening NONE = new Whitening(Double.POSITIVE_INFINITY);

    public static final Whitening USUAL = new Whitening(0.3);

    public Whitening {
        if (!(shrinkage >= 0.001)) {
            throw new IllegalArgumentException("The shrinkage must be at least 0.001, but was " + shrinkage);
        }
    }

    /** Returns the function that takes this sample's covariance out of a direction on its grid. */
    public UnaryOperator<Direction> by(Sample sample) {
        return equals(NONE) ? UnaryOperator.identity() : new ShrunkCovariance(sample, shrinkage)::takenOutOf;
    }
}
