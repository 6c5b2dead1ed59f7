package org.fepls.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CurveTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 1_000_000})
    void shouldRankAsASortWouldHoweverManyValuesAreEqual(int distinctValues) {
        Random random = new Random(distinctValues);
        for (int size = 1; size <= 120; size++) {
            double[] values = random.ints(size, -distinctValues / 2, distinctValues - distinctValues / 2)
                    .asDoubleStream()
                    .toArray();
            double[] sorted = Arrays.stream(values).sorted().toArray();
            Curve curve = Curve.of(values);

            assertThat(IntStream.range(0, size).mapToDouble(curve::ranked).toArray())
                    .isEqualTo(sorted);
            assertThat(curve.toArray()).isEqualTo(values);
        }
    }

    @Test
    void shouldRankValuesThatRiseAndThenFall() {
        Curve curve = Curve.of(IntStream.range(0, 20_000)
                .mapToDouble(i -> Math.min(i, 19_999 - i))
                .toArray());

        for (int index = 0; index < curve.size(); index += 999) {
            assertThat(curve.ranked(index)).isEqualTo(Math.floorDiv(index, 2));
        }
    }

    @Test
    void shouldRankValuesThatAreNotFinite() {
        Curve curve = Curve.of(Double.NaN, 1, Double.POSITIVE_INFINITY, Double.NaN, Double.NEGATIVE_INFINITY);

        assertThat(IntStream.range(0, 5).mapToDouble(curve::ranked).toArray())
                .containsExactly(Double.NEGATIVE_INFINITY, 1, Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
    }
}
