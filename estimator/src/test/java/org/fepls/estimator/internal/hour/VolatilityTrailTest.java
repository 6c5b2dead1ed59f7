package org.fepls.estimator.internal.hour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class VolatilityTrailTest {
    private static final Instant START = Instant.parse("2021-01-04T00:00:00Z");

    private static final double MOVE = 1e-3;

    private VolatilityTrail trail = VolatilityTrail.NONE;
    private int hours;

    @BeforeEach
    void passAnEvenWeek() {
        for (int hour = 0; hour < 168; hour++) {
            pass(Curve.constant(60, MOVE));
        }
    }

    @Test
    void shouldDrawAnEvenMarketAsZero() {
        assertThat(pass(Curve.constant(60, MOVE)).peak()).isCloseTo(0, within(1e-9));
    }

    @Test
    void shouldMoveABurstThroughTheBinsOfItsAgeInTradingMinutes() {
        assertThat(livelyAge(pass(withMoveAt(52, 20 * MOVE)))).isEqualTo(5);
        // Once it is not the latest, an hour is known by its mean: it now spans the ages from 15 to 75.
        assertThat(livelyAge(pass(Curve.constant(15, MOVE)))).isEqualTo(15);
        for (int hour = 0; hour < 8; hour++) {
            pass(Curve.constant(60, MOVE));
        }
        assertThat(livelyAge(pass(Curve.constant(60, MOVE)))).isEqualTo(480);
    }

    @Test
    void shouldKeepOneDayOfHours() {
        assertThat(trail.hours()).hasSize(24);
    }

    @Test
    void shouldCountAWrongPriceAsNoMoreThanALargeRelease() {
        VolatilityTrail before = trail;
        Instant start = START.plusSeconds(3600L * hours);

        assertThat(before.after(start, withMoveAt(30, 300 * MOVE)).features())
                .isEqualTo(before.after(start, withMoveAt(30, 26 * MOVE)).features());
    }

    private Curve pass(Curve returns) {
        VolatilityTrail.Step step = trail.after(START.plusSeconds(3600L * hours++), returns);
        trail = step.trail();
        return step.features();
    }

    private static Curve withMoveAt(int minute, double move) {
        double[] returns = Curve.constant(60, MOVE).toArray();
        returns[minute] = move;
        return Curve.sharing(returns);
    }

    /** Returns where the youngest bin starts that is clearly above the usual. */
    private static int livelyAge(Curve features) {
        int bin = IntStream.range(0, VolatilityTrail.BINS)
                .filter(one -> features.get(one) > 0.1)
                .findFirst()
                .orElseThrow();
        return VolatilityTrail.AGE_EDGES_MINUTES.get(bin);
    }
}
