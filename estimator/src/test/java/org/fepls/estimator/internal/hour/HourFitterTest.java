package org.fepls.estimator.internal.hour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fepls.estimator.Curve;
import org.junit.jupiter.api.Test;

class HourFitterTest {
    private static final int TELLING_BIN = 3;

    private final Random random = new Random(1);

    @Test
    void shouldFindTheOneBinOfOneCovariateThatTells() {
        HourFit fit = new HourFitter(rows(0)).fit();

        assertThat(fit.fepls().k()).isEqualTo(400);
        double alone = Math.sqrt(VolatilityTrail.BINS);
        assertThat(fit.fepls().direction().curve().get(VolatilityTrail.BINS + TELLING_BIN))
                .isGreaterThan(0.9 * alone);
        assertThat(fit.estimate(predictors(0.5, 0)).excess()
                        - fit.estimate(predictors(0, 0)).excess())
                .isCloseTo(0.5, within(0.08));
    }

    @Test
    void shouldWidenTheTailWhereTheResidualsAreWider() {
        HourFit fit = new HourFitter(rows(1)).fit();

        assertThat(fit.estimate(predictors(0, 0.5)).width()).isGreaterThan(1.2);
        assertThat(fit.estimate(predictors(0, -0.5)).width()).isLessThan(0.85);
    }

    /** The size follows one bin of the second covariate, and its noise grows with the hour's rhythm. */
    private HourRows rows(double widening) {
        return HourRows.joined(Stream.generate(() -> {
                    double rhythm = 0.4 * random.nextGaussian();
                    List<Curve> covariates = List.of(noise(), noise());
                    double excess = covariates.get(1).get(TELLING_BIN)
                            + 0.3 * Math.exp(widening * rhythm) * random.nextGaussian();
                    return HourRows.of(
                            Predictors.of(expected(rhythm), covariates, PriceRanges.NONE),
                            new HourMove(1e-3, 1e-3),
                            excess);
                })
                .limit(4000)
                .toList());
    }

    private Curve noise() {
        return Curve.sharing(DoubleStream.generate(() -> 0.3 * random.nextGaussian())
                .limit(VolatilityTrail.FEATURES)
                .toArray());
    }

    private static Predictors predictors(double inTellingBin, double rhythm) {
        double[] second = new double[VolatilityTrail.FEATURES];
        second[TELLING_BIN] = inTellingBin;
        return Predictors.of(
                expected(rhythm),
                List.of(Curve.constant(VolatilityTrail.FEATURES, 0), Curve.sharing(second)),
                PriceRanges.NONE);
    }

    private static ExpectedSize expected(double rhythm) {
        return new ExpectedSize(Instant.EPOCH, 0, new Rhythm.Usual(rhythm, 0), 0, 0, 0);
    }
}
