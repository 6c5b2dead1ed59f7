package org.fepls.estimator.internal.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.Memory;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwingModelTest {
    private static final int HOURS = 4;
    private static final Grid GRID = Grid.regular(HOURS);
    private static final LocalDate START = LocalDate.of(2020, 1, 1);
    private static final List<Level> LEVELS = DoubleStream.of(0.01, 0.5, 0.95, 0.995, 0.999999)
            .mapToObj(Level::new)
            .toList();
    private static final int AT_95 = 2;
    private static final SwingModel FALL =
            new SwingModel(Side.FALL, CalibratedModel.DEFAULT_ESTIMATOR, new Prior(0.45, 0.55, 0.35), LEVELS);

    private final Random random = new Random(7);

    @Test
    void shouldBoundABrownianFallAtItsKnownQuantile() {
        List<PastSwing> days = days(2000, day -> 0.01);

        // The lowest point of a Brownian day is distributed as the size of its change.
        assertThat(valueAtRisk(days, List.of(), 0)).isCloseTo(1.96 * 0.01, withinPercentage(10));
    }

    @Test
    void shouldFollowTheVolatilityBetweenRefits() {
        IntToDoubleFunction spells = day -> day / 50 % 2 == 0 ? 0.01 : 0.03;
        List<PastSwing> days = days(465, spells);
        SwingFit stale = FALL.fit(history(days.subList(0, 450)));
        ComingDay ahead = comingDay(465, 0.03, List.of());
        double before = FALL.forecast(stale, GRID, ahead, 0, Memory.EMPTY)
                .risks()
                .get(AT_95)
                .valueAtRisk();
        for (PastSwing day : days.subList(450, 465)) {
            stale = stale.after(GRID, day);
        }

        assertThat(FALL.forecast(stale, GRID, ahead, 0, Memory.EMPTY)
                        .risks()
                        .get(AT_95)
                        .valueAtRisk())
                .isGreaterThan(1.4 * before)
                .isCloseTo(1.96 * 0.03, withinPercentage(20));
    }

    @Test
    void shouldLearnWhichHourTellsOfTomorrow() {
        List<PastSwing> days = IntStream.range(0, 500)
                .mapToObj(day -> {
                    double[] curve = DoubleStream.generate(() -> 0.5 * random.nextGaussian() - 7)
                            .limit(HOURS)
                            .toArray();
                    return new PastSwing(
                            new ComingDay(START.plusDays(day), Curve.of(curve), List.of()),
                            swing(0.01 * Math.exp(curve[2] + 7)));
                })
                .toList();

        Curve weights = FALL.fit(history(days)).fepls().direction().curve();

        assertThat(weights.get(2))
                .isGreaterThan(3 * Math.max(weights.get(0), Math.max(weights.get(1), weights.get(3))));
    }

    @Test
    void shouldHandOverFromThePriorToTheSample() {
        List<PastSwing> days = days(100, day -> 0.01);

        assertThat(IntStream.of(4, 10, 55, 100)
                        .mapToObj(
                                size -> FALL.fit(history(days.subList(0, size))).priorWeight()))
                .containsExactly(1.0, 1.0, 0.5, 0.0);
    }

    @Test
    void shouldWidenForAKindOfNewsThatMovedTheMarket() {
        List<PastSwing> days = IntStream.range(0, 500)
                .mapToObj(day -> new PastSwing(
                        comingDay(
                                day,
                                0.01,
                                day % 20 == 0 ? List.of("loud") : day % 20 == 10 ? List.of("dull") : List.of()),
                        swing(day % 20 == 0 ? 0.03 : 0.01)))
                .toList();
        double plain = valueAtRisk(days, List.of(), 0);

        assertThat(valueAtRisk(days, List.of("loud"), 0) / plain).isBetween(2.3, 3.3);
        assertThat(valueAtRisk(days, List.of("dull"), 0) / plain).isBetween(0.85, 1.2);
        assertThat(valueAtRisk(days, List.of("new"), 0) / plain).isBetween(1.3, 2.0);
    }

    @Test
    void shouldWidenAfterAClosure() {
        List<PastSwing> days = days(30, day -> 0.01);

        assertThat(valueAtRisk(days, List.of(), 30) / valueAtRisk(days, List.of(), 0))
                .isCloseTo(2, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 20, 300})
    void shouldNotBeLulledByAFrozenDay(int size) {
        List<PastSwing> days = new ArrayList<>(days(size, day -> 0.01));
        double before = valueAtRisk(days, List.of(), 0);
        days.add(new PastSwing(comingDay(size, 0.01, List.of()), new DaySwing(0, 1e-7, 1e-7, 1e-7)));

        ComingDay ahead = comingDay(size + 1, 1e-7, List.of());
        assertThat(FALL.forecast(FALL.fit(history(days)), GRID, ahead, 0, Memory.EMPTY)
                        .risks()
                        .get(AT_95)
                        .valueAtRisk())
                .isGreaterThan(0.55 * before);
    }

    @Test
    void shouldGiveFinitePositiveRisingFiguresOnAnySample() {
        double[] sizes = {0, 1e-300, 1e-9, 0.01, 0.4, 30};
        for (int trial = 0; trial < 300; trial++) {
            // One or two sizes, so that many samples are constant or all ties.
            double[] two = {sizes[random.nextInt(sizes.length)], sizes[random.nextInt(sizes.length)]};
            double share = random.nextDouble();
            DoubleSupplier any = () -> two[random.nextDouble() < share ? 0 : 1];
            List<PastSwing> days = IntStream.range(0, 2 + random.nextInt(130))
                    .mapToObj(day -> new PastSwing(
                            comingDay(day, Math.max(1e-10, any.getAsDouble()), List.of()),
                            new DaySwing(any.getAsDouble(), any.getAsDouble(), -any.getAsDouble(), any.getAsDouble())))
                    .toList();

            List<Risk> risks = FALL.forecast(
                            FALL.fit(history(days)), GRID, days.get(0).ahead(), 0, Memory.EMPTY)
                    .risks();

            assertThat(risks).allSatisfy(risk -> {
                assertThat(risk.valueAtRisk()).isFinite().isPositive();
                assertThat(risk.expectedShortfall()).isFinite().isGreaterThanOrEqualTo(risk.valueAtRisk());
            });
            assertThat(risks.stream().map(Risk::valueAtRisk)).isSorted();
            assertThat(risks.stream().map(Risk::expectedShortfall)).isSorted();
        }
    }

    private static double valueAtRisk(List<PastSwing> days, List<String> news, long closedDays) {
        return FALL.forecast(
                        FALL.fit(history(days)), GRID, comingDay(days.size(), 0.01, news), closedDays, Memory.EMPTY)
                .risks()
                .get(AT_95)
                .valueAtRisk();
    }

    private static SwingHistory history(List<PastSwing> days) {
        return new SwingHistory(Side.FALL, GRID, days);
    }

    private List<PastSwing> days(int count, IntToDoubleFunction volatility) {
        return IntStream.range(0, count)
                .mapToObj(day -> new PastSwing(
                        comingDay(day, volatility.applyAsDouble(day - 1), List.of()),
                        swing(volatility.applyAsDouble(day))))
                .toList();
    }

    private static ComingDay comingDay(int day, double volatility, List<String> news) {
        return new ComingDay(START.plusDays(day), Curve.constant(HOURS, Math.log(volatility)), news);
    }

    private DaySwing swing(double volatility) {
        double[] returns = DoubleStream.generate(() -> volatility / 20 * random.nextGaussian())
                .limit(400)
                .toArray();
        double[] path = returns.clone();
        Arrays.parallelPrefix(path, Double::sum);
        return DaySwing.of(
                Curve.of(returns),
                Math.max(0, -StatUtils.min(path)),
                Math.max(0, StatUtils.max(path)),
                path[path.length - 1]);
    }
}
