package org.fepls.report.paper;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.KernelDistribution;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.Sample;
import org.fepls.estimator.Weighting;
import org.fepls.estimator.diagnostics.Diagnosis;
import org.fepls.report.output.Numbers;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * One sample, fitted and checked, with the response's quantiles given the score.
 *
 * @param covariances r(k), from k = 1
 */
public record Analysis(
        Fepls estimator,
        Sample sample,
        List<Level> levels,
        Diagnosis diagnosis,
        Curve covariances,
        Curve scores,
        double bandwidth) {
    private static final int QUANTILE_CURVE_POINTS = 200;

    /** The response's quantile at each level, given a score. */
    record Quantiles(double score, List<Risk> risks) {}

    /** A row of the sample, counted from 1, and whether the direction rests on it. */
    record Point(int row, double score, double response, boolean isExtreme) {}

    /** Without a bandwidth, it takes the standard deviation of the scores, to one significant digit. */
    public static Analysis of(Fepls estimator, Sample sample, List<Level> levels, @Nullable Double bandwidth) {
        Diagnosis diagnosis = Diagnosis.of(estimator, sample);
        Curve covariances = Curve.sharing(estimator.tailCovariances(sample, Fepls.maxK(sample)));
        double[] scores = diagnosis.fit().direction().scores(sample);
        double width = bandwidth == null ? defaultBandwidth(scores) : bandwidth;
        return new Analysis(estimator, sample, levels, diagnosis, covariances, Curve.sharing(scores), width);
    }

    private static double defaultBandwidth(double[] scores) {
        double deviation = Math.sqrt(StatUtils.populationVariance(scores));
        // Where all scores are equal, any bandwidth weighs the rows alike.
        return deviation > 0 ? Numbers.rounded(deviation, 1).doubleValue() : 1;
    }

    Fit fit() {
        return diagnosis.fit();
    }

    /** Returns τ, unless the direction is not that of a power. */
    Optional<Double> tau() {
        return estimator.weighting() instanceof Weighting.Power power ? Optional.of(power.tau()) : Optional.empty();
    }

    /** Returns the values among which k can be chosen. */
    List<Integer> candidateKs() {
        return IntStream.rangeClosed(Fepls.MIN_K, covariances.size()).boxed().toList();
    }

    /** Returns r(k). */
    double covariance(int k) {
        return covariances.get(k - 1);
    }

    List<Point> points() {
        double[] responses = sample.responses();
        return IntStream.range(0, scores.size())
                .mapToObj(
                        row -> new Point(row + 1, scores.get(row), responses[row], responses[row] >= fit().threshold()))
                .toList();
    }

    Quantiles quantilesAt(double score) {
        KernelDistribution distribution = KernelDistribution.at(score, scores.toArray(), sample.responses(), bandwidth);
        return new Quantiles(score, levels.stream().map(distribution::risk).toList());
    }

    /** Returns the quantiles at equal steps from the lowest score to the highest. */
    List<Quantiles> quantileCurves() {
        double lowest = StatUtils.min(scores.toArray());
        double step = (StatUtils.max(scores.toArray()) - lowest) / (QUANTILE_CURVE_POINTS - 1);
        return IntStream.range(0, QUANTILE_CURVE_POINTS)
                .mapToObj(point -> quantilesAt(lowest + point * step))
                .toList();
    }
}
