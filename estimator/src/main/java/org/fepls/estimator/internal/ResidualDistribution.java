package org.fepls.estimator.internal;

import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;

/**
 * The distribution of a residual of log Y: as observed up to its upper tenth, and exponential from there on. So Y has a
 * Pareto tail, and its far quantiles are Weissman's.
 */
public final class ResidualDistribution implements Tail {
    private static final int MIN_TAIL_DAYS = 5;

    /** An exponential excess passes 8 medians once in 256 times, so this cap holds back little but freak days. */
    private static final double LARGEST_EXCESS_IN_MEDIANS = 8;

    /** Keeps the bounds apart, and above a market that has only ever made one size of move. */
    private static final double MIN_TAIL_INDEX = 0.02;

    private final double[] residuals;
    /** The threshold and the tenth above it, in rising order. The usual levels need no more to be sorted. */
    private final double[] tail;

    private final int thresholdRank;
    private final double tailIndex;

    /** Takes six residuals or more. */
    public ResidualDistribution(Curve residuals) {
        this(residuals, Math.max(MIN_TAIL_DAYS, residuals.size() / 10));
    }

    /** Takes another count of the residuals for the tail than a tenth: at least one, and not all. */
    public ResidualDistribution(Curve residuals, int tailDays) {
        this.residuals = residuals.toArray();
        thresholdRank = residuals.size() - 1 - tailDays;
        tail = DoubleArrays.largest(this.residuals, tailDays + 1);
        double largestExcess = LARGEST_EXCESS_IN_MEDIANS * (tail[tailDays - tailDays / 2] - threshold());
        double excesses = 0;
        for (int i = 1; i <= tailDays; i++) {
            excesses += Math.min(tail[i] - threshold(), largestExcess);
        }
        tailIndex = Math.max(MIN_TAIL_INDEX, excesses / tailDays);
    }

    public double tailIndex() {
        return tailIndex;
    }

    @Override
    public double quantile(Level level) {
        return isInTail(level)
                ? threshold() + tailIndex * StrictMath.log(tailShare() / level.breachRate())
                : DoubleArrays.ranked(residuals, rank(level));
    }

    @Override
    public double shortfallRatio(Level level) {
        double inTail = Tail.paretoShortfallRatio(tailIndex);
        if (isInTail(level)) {
            return inTail;
        }
        double[] upper = DoubleArrays.largest(residuals, residuals.length - rank(level));
        double quantile = upper[0];
        double excess = tailShare() * (inTail * StrictMath.exp(threshold() - quantile) - 1);
        for (int i = 1; i <= thresholdRank - rank(level); i++) {
            excess += StrictMath.expm1(upper[i] - quantile) / (residuals.length + 1);
        }
        return 1 + excess / level.breachRate();
    }

    private double threshold() {
        return tail[0];
    }

    private boolean isInTail(Level level) {
        return level.breachRate() <= tailShare();
    }

    /** A new residual is as likely to fall into any of the n + 1 gaps that the sample leaves. */
    private double tailShare() {
        return (double) tail.length / (residuals.length + 1);
    }

    private int rank(Level level) {
        return Math.min(thresholdRank, (int) Math.ceil(level.probability() * (residuals.length + 1)) - 1);
    }
}
