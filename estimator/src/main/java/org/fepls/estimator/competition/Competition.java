package org.fepls.estimator.competition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fepls.estimator.Band;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Sample;
import org.fepls.estimator.Whitening;
import org.hipparchus.stat.regression.SimpleRegression;

/** Fits each {@link Method} on one sample, and scores it by its covariance with the response in a tail. */
public final class Competition {
    private static final int SLICES = 10;
    private static final int TAIL_SLICES = 5;
    private static final int RANDOM_DIRECTIONS = 5000;
    private static final long SEED = 1;

    private final Fepls estimator;
    private final UnaryOperator<Direction> whitening;
    private final Sample fitted;
    private final Sample scored;
    private final Direction principal;
    private final Direction sliced;

    private Competition(Fepls estimator, Sample fitted, Sample scored) {
        // The centre and the covariance are those of the whole sample, and not of each tail.
        this.estimator = estimator.with(Centring.NONE).with(Whitening.NONE);
        this.fitted = estimator.centring().apply(fitted);
        whitening = estimator.whitening().by(this.fitted);
        this.scored = scored;
        Scatter scatter = new Scatter(fitted);
        principal = scatter.principalDirection();
        sliced = scatter.slicedDirection(SLICES);
    }

    /** Scores on the very tail that was fitted, as the paper does. That flatters the methods that look at the tail. */
    public static Competition inSample(Fepls estimator, Sample sample) {
        return new Competition(estimator, sample, sample);
    }

    /** Fits on the earlier half of the sample, and scores on the later half's tail. */
    public static Competition outOfSample(Fepls estimator, Sample sample) {
        int half = sample.size() / 2;
        return new Competition(estimator, sample.part(0, half), sample.part(half, sample.size()));
    }

    /** Returns the largest k worth a round: a fifth of the sample that is fitted. */
    public int maxK() {
        return Fepls.maxK(fitted);
    }

    /** Returns a round for each k, which must be at least 2. A tail has exactly k responses; of equals, the older. */
    public List<Round> rounds(int... ks) {
        if (ks.length == 0 || Arrays.stream(ks).anyMatch(k -> k < 2)) {
            throw new IllegalArgumentException("A covariance needs a k of 2 or more, but got " + Arrays.toString(ks));
        }
        Sample tail = largest(scored, Arrays.stream(ks).max().orElseThrow());
        SplittableRandom random = new SplittableRandom(SEED);
        List<Band> chance = Band.pointwise(Stream.generate(() -> covariances(randomDirection(random), tail))
                .limit(RANDOM_DIRECTIONS)
                .toList());
        return Arrays.stream(ks)
                .mapToObj(k -> new Round(k, covariances(k, tail.part(0, k)), chance.get(k - 1)))
                .toList();
    }

    /** Returns rounds of this competition as they would be with the covariance taken out of FEPLS. */
    public List<Round> replayedWith(Whitening other, List<Round> rounds) {
        UnaryOperator<Direction> whitened = other.by(fitted);
        List<Round> replayed = new ArrayList<>();
        for (Round round : rounds) {
            int k = round.k();
            Direction direction =
                    whitened.apply(estimator.fit(largest(fitted, k), k).direction());
            Map<Method, Double> covariances = new EnumMap<>(round.covariances());
            covariances.put(
                    Method.FEPLS, covariances(direction, largest(scored, k)).get(k - 1));
            replayed.add(new Round(k, covariances, round.chance()));
        }
        return List.copyOf(replayed);
    }

    private Map<Method, Double> covariances(int k, Sample scoredTail) {
        Sample tail = largest(fitted, k);
        Scatter scatter = new Scatter(tail);
        Map<Method, Double> covariances = new EnumMap<>(Method.class);
        for (Method method : Method.values()) {
            Direction direction = switch (method) {
                case FEPLS -> whitening.apply(estimator.fit(tail, k).direction());
                case EXTREME_FPCA -> scatter.principalDirection();
                case EXTREME_FSIR -> scatter.slicedDirection(TAIL_SLICES);
                case FPCA -> principal;
                case FSIR -> sliced;
            };
            covariances.put(method, covariances(direction, scoredTail).get(k - 1));
        }
        return covariances;
    }

    /** Returns |ρ| over the first row of a tail, which is 0, then over the first two, and so on. */
    private static Curve covariances(Direction direction, Sample tail) {
        double[] scores = direction.scores(tail);
        double[] responses = tail.responses();
        double[] covariances = new double[scores.length];
        SimpleRegression sums = new SimpleRegression();
        for (int row = 0; row < scores.length; row++) {
            sums.addData(scores[row], responses[row]);
            covariances[row] = row == 0 ? 0 : Math.abs(sums.getSumOfCrossProducts()) / row;
        }
        return Curve.sharing(covariances);
    }

    private Direction randomDirection(SplittableRandom random) {
        double[] values = new double[scored.grid().size()];
        Arrays.setAll(values, point -> random.nextGaussian());
        return Direction.along(scored.grid(), Curve.sharing(values));
    }

    private static Sample largest(Sample sample, int k) {
        return new Sample(sample.grid(), sample.tail(k).subList(0, k));
    }
}
