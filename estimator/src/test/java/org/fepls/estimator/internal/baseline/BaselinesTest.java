package org.fepls.estimator.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    private static final Level LEVEL = new Level(0.99);
    private static final List<Level> LEVELS = List.of(LEVEL);
    private static final Instant START = Instant.parse("2022-01-03T00:00:00Z");
    private static final int BUSY_HOUR = 14;

    @Test
    void shouldFindTheQuantilesOfAParetoLawInAndBelowItsTail() {
        double[] values = new double[9999];
        Arrays.setAll(values, i -> Math.pow((i + 1) / 10_000.0, -0.25));

        Map<Level, Double> quantiles =
                new ParetoQuantiles(Curve.of(values), 0.1, List.of(LEVEL, new Level(0.5))).times(1);

        assertThat(quantiles.get(LEVEL)).isCloseTo(Math.pow(100, 0.25), within(0.01));
        assertThat(quantiles.get(new Level(0.5))).isCloseTo(Math.pow(2, 0.25), within(0.001));
    }

    @Test
    void shouldBoundAMarketThatNeverFallsAtZero() {
        List<RiskMetrics.Day> days = Collections.nCopies(30, new RiskMetrics.Day(0.01, 0));

        assertThat(RiskMetrics.walk(days, 500, LEVELS)).hasSize(10).allMatch(bounds -> bounds.get(LEVEL) == 0);
    }

    @Test
    void shouldFollowTheVolatilityOfDaysWithoutLookingAhead() {
        Random random = new Random(1);
        List<RiskMetrics.Day> days = IntStream.range(0, 600)
                .mapToDouble(day -> (day < 400 ? 0.01 : 0.04) * random.nextGaussian())
                .mapToObj(change -> new RiskMetrics.Day(change, Math.max(0, -change)))
                .toList();

        List<Map<Level, Double>> all = RiskMetrics.walk(days, 500, LEVELS);

        assertThat(all.get(400 - RiskMetrics.WARM_UP_DAYS).get(LEVEL)).isBetween(0.018, 0.036);
        assertThat(all.get(all.size() - 1).get(LEVEL)).isBetween(0.072, 0.15);
        List<RiskMetrics.Day> changed = new ArrayList<>(days.subList(0, 300));
        changed.add(new RiskMetrics.Day(-1, 1));
        assertThat(RiskMetrics.walk(changed, 500, LEVELS)).isEqualTo(all.subList(0, 301 - RiskMetrics.WARM_UP_DAYS));
    }

    @Test
    void shouldLearnTheRhythmOfTheHoursAndKeepItsRate() {
        List<HourlyHar.Hour> hours = hours(24 * 400);

        List<Map<Level, Double>> forecasts = HourlyHar.walk(hours, LEVELS);

        int lastDay = forecasts.size() - 24;
        assertThat(forecasts.get(lastDay + BUSY_HOUR).get(LEVEL)
                        / forecasts.get(lastDay + 3).get(LEVEL))
                .isBetween(2.5, 3.5);
        long breaches = IntStream.range(0, forecasts.size())
                .filter(i -> hours.get(HourlyHar.WARM_UP_HOURS + i).response()
                        > forecasts.get(i).get(LEVEL))
                .count();
        assertThat((double) breaches / forecasts.size()).isBetween(0.007, 0.013);
    }

    @Test
    void shouldForecastAnHourFromEarlierOnesAlone() {
        List<HourlyHar.Hour> hours = hours(600);
        List<HourlyHar.Hour> changed = new ArrayList<>(hours.subList(0, 500));
        changed.add(new HourlyHar.Hour(hours.get(500).start(), 1, 1, 1));

        assertThat(HourlyHar.walk(changed, LEVELS))
                .isEqualTo(HourlyHar.walk(hours, LEVELS).subList(0, 501 - HourlyHar.WARM_UP_HOURS));
    }

    @Test
    void shouldTakeAnHoursFallAndRiseFromItsPath() {
        Curve returns = Curve.of(1, -2, -1, 1);

        assertThat(HourlyHar.Hour.ofFall(START, returns)).isEqualTo(new HourlyHar.Hour(START, 1.75, 2, 2));
        assertThat(HourlyHar.Hour.ofRise(START, returns)).isEqualTo(new HourlyHar.Hour(START, 1.75, 2, 1));
    }

    private static List<HourlyHar.Hour> hours(int count) {
        Random random = new Random(2);
        List<HourlyHar.Hour> hours = new ArrayList<>();
        for (int hour = 0; hour < count; hour++) {
            double volatility = hour % 24 == BUSY_HOUR ? 0.003 : 0.001;
            double[] returns = new double[60];
            Arrays.setAll(returns, minute -> volatility * random.nextGaussian());
            hours.add(HourlyHar.Hour.ofJump(START.plus(Duration.ofHours(hour)), Curve.of(returns)));
        }
        return hours;
    }
}
