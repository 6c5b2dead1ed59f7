package org.fepls.estimator.internal.hour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefitScheduleTest {
    @ParameterizedTest
    @ValueSource(strings = {"S%d", "COIN%04d\thour-jump"})
    void shouldSpreadTheWorkOfPairsThatStartedTogether(String pattern) {
        List<RefitSchedule> pairs = IntStream.range(0, 2000)
                .mapToObj(pair -> new RefitSchedule(pattern.formatted(pair)))
                .toList();

        BiPredicate<RefitSchedule, Long> refit = (pair, hour) -> pair.isRefitDue(hour - 1, hour);

        assertThat(countsPerHour(pairs, 1000, 120, refit))
                .satisfies(refits -> assertThat(refits.getSum()).isEqualTo(2000))
                .satisfies(refits -> assertThat(refits.getMax()).isLessThan(2 * 2000 / 120));
        assertThat(countsPerHour(pairs, 5000, 480, refit))
                .satisfies(refits -> assertThat(refits.getSum()).isEqualTo(2000))
                .satisfies(refits -> assertThat(refits.getMax()).isLessThan(2000 / 120));
        assertThat(countsPerHour(pairs, 5000, 120, RefitSchedule::isRhythmDue).getMax())
                .isBetween(2000L / 24, 2 * 2000L / 24);
    }

    private static LongSummaryStatistics countsPerHour(
            List<RefitSchedule> pairs, long firstHour, int hours, BiPredicate<RefitSchedule, Long> isDue) {
        return LongStream.range(firstHour, firstHour + hours)
                .map(hour ->
                        pairs.stream().filter(pair -> isDue.test(pair, hour)).count())
                .summaryStatistics();
    }
}
