package org.fepls.estimator.internal.hour;

import static org.fepls.estimator.internal.hour.PriceRanges.SPANS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.estimator.Whitening;
import org.fepls.estimator.internal.DoubleArrays;
import org.hipparchus.util.FastMath;

/**
 * How the tail of a fall or a rise shifts with the price's places in its {@link PriceRanges}.
 *
 * @param weights of each place, and then of each place's square. In the middle of all ranges the shift is 0
 */
public record RangeTilt(Curve weights) {
    public static final Grid GRID = Grid.regular(2 * SPANS);
    public static final RangeTilt NONE = new RangeTilt(Curve.constant(GRID.size(), 0));

    private static final Fepls ESTIMATOR =
            Fepls.withPower(2).with(Centring.MEAN).with(Whitening.USUAL);
    private static final int HOURS_PER_TAIL_HOUR = 20;

    /** No hour weighs more in the direction than one that goes three times as far as the tail's threshold. */
    private static final double LARGEST_EXCESS = FastMath.log(3);

    /** The squared t-statistic that chance alone gives a direction which is learned, and one which is given. */
    private static final double CHANCE_IF_LEARNED = 10;

    private static final double CHANCE_IF_GIVEN = 1;

    /** The factors on a bound when the price is at either end of one range, rather than in its middle. */
    public record Effect(int spanMinutes, double atLow, double atHigh) {}

    /** Returns the effect of each range, shortest first, in an hour of the usual width. */
    public List<Effect> effects() {
        return IntStream.range(0, SPANS)
                .mapToObj(span -> new Effect(
                        PriceRanges.SPANS_MINUTES.get(span),
                        FastMath.exp(shift(span, -1)),
                        FastMath.exp(shift(span, 1))))
                .toList();
    }

    double shift(double[] places) {
        double shift = 0;
        for (int span = 0; span < places.length; span++) {
            shift += shift(span, places[span]);
        }
        return shift;
    }

    private double shift(int span, double place) {
        return weights.get(span) * place + weights.get(SPANS + span) * place * place;
    }

    /** Hours to learn from: their places, and what the rest of the model leaves of their log Y. */
    static final class Hours {
        private final List<double[]> places;
        private final double[] residuals;
        private final int tailHours;
        private final double threshold;

        Hours(List<double[]> places, double[] residuals) {
            this.places = places;
            this.residuals = residuals;
            tailHours = residuals.length / HOURS_PER_TAIL_HOUR;
            threshold = DoubleArrays.ranked(residuals, residuals.length - tailHours);
        }

        RangeTilt learnedTilt() {
            List<Observation> hours = new ArrayList<>(residuals.length);
            for (int row = 0; row < residuals.length; row++) {
                double excess = Math.min(LARGEST_EXCESS, residuals[row] - threshold);
                hours.add(new Observation(withSquares(places.get(row)), FastMath.exp(excess)));
            }
            return tilt(ESTIMATOR.fit(new Sample(GRID, hours), tailHours).direction(), CHANCE_IF_LEARNED);
        }

        RangeTilt tiltAlong(Direction direction) {
            return tilt(direction, CHANCE_IF_GIVEN);
        }

        /**
         * The odds of a tail hour go as exp(slope × score), so a Pareto quantile goes as that to the power of its index.
         * The slope loses the share of its evidence that chance would give, so most markets get little tilt or none.
         */
        private RangeTilt tilt(Direction direction, double chance) {
            RangeTilt unit = new RangeTilt(direction.curve());
            double[] scores = DoubleArrays.centred(
                    places.stream().mapToDouble(unit::shift).toArray(), places.size());
            int[] tail = IntStream.range(0, scores.length)
                    .filter(row -> residuals[row] >= threshold)
                    .toArray();
            double tailScore =
                    IntStream.of(tail).mapToDouble(row -> scores[row]).average().orElseThrow();
            double slope = tailScore / DoubleArrays.meanProduct(scores, scores, scores.length);
            double evidence = tail.length * slope * tailScore;
            if (!(evidence > chance)) {
                return NONE;
            }
            double index = IntStream.of(tail)
                    .mapToDouble(row -> residuals[row] - threshold)
                    .average()
                    .orElseThrow();
            return new RangeTilt(direction.curve().times(index * slope * (1 - chance / evidence)));
        }

        private static Curve withSquares(double[] places) {
            double[] curve = new double[GRID.size()];
            for (int span = 0; span < SPANS; span++) {
                curve[span] = places[span];
                curve[SPANS + span] = places[span] * places[span];
            }
            return Curve.sharing(curve);
        }
    }
}
