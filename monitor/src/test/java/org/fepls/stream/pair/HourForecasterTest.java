package org.fepls.stream.pair;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.stream.Markets.at;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Bound;
import org.fepls.avro.Component;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.avro.RangeEffect;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Measures;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.state.MemoryStore;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HourForecasterTest {
    private static final Set<Measure> HOURS = Set.of(Measure.HOUR_JUMP, Measure.HOUR_FALL, Measure.HOUR_RISE);
    private static final Measures HOUR_JUMP = Measures.of(Set.of(Measure.HOUR_JUMP));
    private static final int MINUTES_APART = 5;

    @Test
    void shouldForecastFromTheFirstHourAfterFiveUsableDays() {
        // The first day is the stub of an evening.
        List<MinuteReturn> minutes = between(market("A", 1, 7), at(0, 21 * 60), at(7, 0));
        Harness harness = new Harness(rules(HOUR_JUMP)).send(between(minutes, at(0, 0), at(4, 600)));
        List<PairStatus> statuses = harness.all(Topic.PAIR_STATUS.of(Measure.HOUR_JUMP));

        assertThat(statuses.get(statuses.size() - 1))
                .extracting(PairStatus::getState, PairStatus::getSampleSize, PairStatus::getSampleNeeded)
                .containsExactly(PairState.WARMING_UP, 3, 5);
        assertThat(forecasts(harness.send(between(minutes, at(4, 600), at(7, 0)))))
                .hasSize(24)
                .first()
                .extracting(Forecast::getStart)
                .isEqualTo(at(6, 0));
    }

    @Test
    void shouldLeanLessAndLessOnThePriorAndThenNotAtAll() {
        List<MinuteReturn> minutes = market("A", 1, 33);
        Prior wide = new Prior(0.9, 1.6, 0.4);
        List<Forecast> usual = forecasts(new Harness(rules(HOUR_JUMP)).send(minutes));
        List<Forecast> other = forecasts(new Harness(rules(HOUR_JUMP.with(new Priors(Map.of(Measure.HOUR_JUMP, wide)))))
                .send(minutes));

        assertThat(usual)
                .extracting(Forecast::getPriorWeight)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .endsWith(0.0);
        assertThat(usual.get(0).getPriorWeight()).isBetween(0.8, 1.0);
        assertThat(bound(other.get(0)) / bound(usual.get(0))).isGreaterThan(2);
        // What is left is the offset, which has learned from other breaches.
        assertThat(bound(last(other)) / bound(last(usual))).isCloseTo(1, within(0.2));
    }

    @Test
    void shouldPublishADirectionByAgeForEachCovariateEveryFiveDays() {
        Harness harness = new Harness(rules(HOUR_JUMP, "A~B~C")).send(markets(45));
        List<FittedDirection> directions = harness.all(Topic.DIRECTIONS.of(Measure.HOUR_JUMP));
        FittedDirection latest = last(directions);

        assertThat(Duration.between(directions.get(directions.size() - 2).getStart(), latest.getStart()))
                .hasDays(5);
        assertThat(latest.getDirection()).hasSize(36);
        assertThat(latest.getScores()).hasSize(500).hasSameSizeAs(latest.getResponses());
        assertThat(latest.getComponents()).extracting(Component::getSymbol).containsExactly("B", "C");
        assertThat(latest.getComponents().get(1).getAgeEdgesMinutes())
                .hasSize(19)
                .startsWith(0)
                .endsWith(1440);
    }

    @Test
    void shouldNotDependOnRestartsNorOnACovariateThatRunsAhead() {
        Rules rules = rules(withNews(HOURS, (start, end) -> start.getEpochSecond() % (31 * 3600) == 0), "A", "A~B~C");
        List<MinuteReturn> minutes = markets(12);
        Harness plain = new Harness(rules).send(minutes);
        Harness other = new Harness(rules);
        Random random = new Random(1);
        for (MinuteReturn minute : minutes.stream()
                .sorted(Comparator.comparing(MinuteReturn::getSymbol).reversed())
                .toList()) {
            other.send(List.of(minute));
            if (random.nextInt(20) == 0) {
                other.restart();
            }
        }

        for (Measure measure : HOURS) {
            for (Topic<?> topic : List.of(Topic.OUTCOMES.of(measure), Topic.DIRECTIONS.of(measure))) {
                assertThat(byPair(other, topic)).hasSize(2).isEqualTo(byPair(plain, topic));
            }
        }
    }

    @Test
    void shouldUseNothingFromTheHourOrLater() {
        Instant cut = at(9, 13 * 60);
        List<MinuteReturn> minutes = markets(10);
        Rules rules = rules(HOUR_JUMP, "A~A~B");
        List<Forecast> plain = forecasts(new Harness(rules).send(minutes));
        List<Forecast> changed =
                forecasts(new Harness(rules).send(scaled(minutes, minute -> !minute.isBefore(cut), 6)));
        int upToCut = plain.stream().map(Forecast::getStart).toList().indexOf(cut) + 1;

        assertThat(changed.subList(0, upToCut)).isNotEmpty().isEqualTo(plain.subList(0, upToCut));
        assertThat(bound(changed.get(upToCut))).isGreaterThan(1.2 * bound(plain.get(upToCut)));
    }

    @Test
    void shouldWidenTheFallWhereAMarketBreaksThroughItsLowsAndSaySo() {
        Harness harness = new Harness(rules(Measures.of(HOURS))).send(marketThatBreaksAtItsLows(150));

        List<RangeEffect> ranges =
                last(harness.all(Topic.DIRECTIONS.of(Measure.HOUR_FALL))).getRanges();
        assertThat(ranges).extracting(RangeEffect::getSpanMinutes).containsExactly(30, 120, 480, 1440, 7200, 28_800);
        assertThat(ranges.stream()
                        .mapToDouble(range -> Math.log(range.getAtLow() / range.getAtHigh()))
                        .sum())
                .isGreaterThan(0.3);
        assertThat(last(harness.all(Topic.DIRECTIONS.of(Measure.HOUR_JUMP))).getRanges())
                .isEmpty();
    }

    @Test
    void shouldLeaveARandomWalkAllButUntilted() {
        Harness harness = new Harness(rules(Measures.of(Set.of(Measure.HOUR_FALL)))).send(market("A", 1, 150));

        assertThat(last(harness.all(Topic.DIRECTIONS.of(Measure.HOUR_FALL))).getRanges())
                .flatExtracting(RangeEffect::getAtLow, RangeEffect::getAtHigh)
                .hasSize(12)
                .allSatisfy(factor -> assertThat((Double) factor).isBetween(0.97, 1.03));
    }

    @Test
    void shouldTiltByNothingFromTheHourOrLaterAndTheSameAfterRestarts() {
        Instant cut = at(58, 13 * 60);
        List<MinuteReturn> minutes = marketThatBreaksAtItsLows(60);
        Rules rules = rules(Measures.of(Set.of(Measure.HOUR_FALL)));
        Harness plain = new Harness(rules).send(minutes);
        // The mirror image has the same sizes, so only the ranges can tell it apart.
        List<MinuteReturn> mirrored = scaled(minutes, minute -> !minute.isBefore(cut), -1);
        Harness restarted = new Harness(rules);
        for (int from = 0; from < mirrored.size(); from += 101) {
            restarted.send(mirrored.subList(from, Math.min(from + 101, mirrored.size())));
            restarted.restart();
        }

        List<Forecast> expected = plain.all(Topic.FORECASTS.of(Measure.HOUR_FALL));
        List<Forecast> actual = restarted.all(Topic.FORECASTS.of(Measure.HOUR_FALL));
        int upToCut = expected.stream().map(Forecast::getStart).toList().indexOf(cut) + 1;
        assertThat(actual.subList(0, upToCut)).isNotEmpty().isEqualTo(expected.subList(0, upToCut));
        assertThat(bound(actual.get(upToCut))).isNotEqualTo(bound(expected.get(upToCut)));
    }

    @Test
    void shouldKeepAWildOpeningHourInMindThroughDaylightSaving() {
        ZoneId zone = ZoneId.of("America/New_York");
        Predicate<Instant> isOpening = time -> time.atZone(zone).toLocalTime().isBefore(LocalTime.of(10, 45));
        List<MinuteReturn> minutes = scaled(market("A", 1, 260), isOpening, 4);
        Harness harness = new Harness(
                rules(HOUR_JUMP, new Calendars(TradingHours.parse("America/New_York 09:45-16:15"), Map.of())));
        // The clocks went back on 7 November.
        List<Forecast> day = forecasts(harness.send(minutes)).stream()
                .filter(hour -> hour.getDay().equals(LocalDate.parse("2021-11-08")))
                .toList();

        assertThat(day).hasSize(7);
        assertThat(day.get(0).getStart()).isEqualTo("2021-11-08T14:45:00Z");
        assertThat(Duration.between(last(day).getStart(), last(day).getEnd())).hasMinutes(30);
        assertThat(bound(day.get(0)) / bound(day.get(1))).isBetween(2.5, 6.0);
    }

    @Test
    void shouldLearnHowMuchAReleaseMattersAndKeepItOutOfOtherHours() {
        Predicate<Instant> isRelease = time -> time.getEpochSecond() / 3600 % 48 == 12;
        Rules rules = rules(withNews(Set.of(Measure.HOUR_JUMP), (start, end) -> isRelease.test(start)));
        List<Forecast> late = forecasts(new Harness(rules).send(scaled(market("A", 1, 80), isRelease, 6))).stream()
                .filter(hour ->
                        hour.getStart().isAfter(at(50, 0)) && hour.getStart().getEpochSecond() / 3600 % 24 == 12)
                .toList();
        Map<Boolean, Double> meanBounds = late.stream()
                .collect(Collectors.partitioningBy(
                        hour -> hour.getEvents().isEmpty(), Collectors.averagingDouble(HourForecasterTest::bound)));

        assertThat(meanBounds.get(false) / meanBounds.get(true)).isCloseTo(6, within(1.5));
    }

    @ParameterizedTest
    @CsvSource({"0, 30, 0.26", "0, 90, 2.3", "0, 90, 0.26", "0, 115, 0.26", "1, 0, 0.26", "20, 90, 2.3", "20, 90, 0.03"
    })
    void shouldLearnNothingLastingFromAWrongPrice(int day, int minute, double logError) {
        List<MinuteReturn> clean = market("A", 1, 40);
        List<MinuteReturn> spoiled = new ArrayList<>(clean);
        int wrong = (day * 1440 + minute) / MINUTES_APART;
        spoiled.set(wrong, new MinuteReturn("A", clean.get(wrong).getMinute(), logError));
        spoiled.set(wrong + 1, new MinuteReturn("A", clean.get(wrong + 1).getMinute(), -logError));
        List<Forecast> expected = forecasts(new Harness(rules(HOUR_JUMP)).send(clean));
        List<Forecast> actual = forecasts(new Harness(rules(HOUR_JUMP)).send(spoiled));

        double[] changes = IntStream.range(0, expected.size())
                .filter(hour -> expected.get(hour).getStart().isAfter(at(day + 7, 0)))
                .mapToDouble(hour -> Math.abs(bound(actual.get(hour)) / bound(expected.get(hour)) - 1))
                .sorted()
                .toArray();
        assertThat(changes[changes.length / 2]).isLessThan(0.05);
        assertThat(changes[changes.length - 1]).isLessThan(0.25);
    }

    @Test
    void shouldForecastTheHourAfterAClosureAndLearnNothingFromIt() {
        List<MinuteReturn> minutes = market("A", 1, 22);
        MemoryStore store = new MemoryStore();
        Harness harness = new Harness(rules(HOUR_JUMP), new MemoryStore(), store)
                .send(between(minutes, at(0, 0), at(8, 0)))
                .send(between(minutes, at(20, 0), at(20, 1)));
        List<String> before = ofTheModel(store);
        harness.send(between(minutes, at(20, 1), at(20, 61)));

        assertThat(last(harness.all(Topic.OUTCOMES.of(Measure.HOUR_JUMP))).getStart())
                .isEqualTo(at(20, 0));
        assertThat(ofTheModel(store)).isNotEmpty().isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("oddMarkets")
    void shouldGiveFinitePositiveBoundsThatRiseWithTheLevel(DoubleSupplier returns) {
        List<Level> levels = DoubleStream.of(0.001, 0.5, 0.9, 0.99, 0.999999)
                .mapToObj(Level::new)
                .toList();
        Harness harness =
                new Harness(rules(new Measures(HOURS, levels, 5, NewsCalendar.EMPTY))).send(market("A", 34, returns));

        for (Measure measure : HOURS) {
            assertThat(harness.all(Topic.FORECASTS.of(measure)))
                    .hasSize(29 * 24)
                    .allSatisfy(forecast -> {
                        List<Bound> bounds = forecast.getBounds();
                        assertThat(forecast.getScore()).isFinite();
                        assertThat(bounds).extracting(Bound::getValueAtRisk).isSorted();
                        assertThat(bounds)
                                .extracting(Bound::getExpectedShortfall)
                                .isSorted();
                        assertThat(bounds)
                                .allMatch(bound -> 0 < bound.getValueAtRisk()
                                        && bound.getValueAtRisk() <= bound.getExpectedShortfall()
                                        && Double.isFinite(bound.getExpectedShortfall()));
                    });
        }
    }

    static Stream<Named<DoubleSupplier>> oddMarkets() {
        Random random = new Random(1);
        return Stream.of(
                Named.of("only ever one step up", () -> 1e-3),
                Named.of("only wrong prices", () -> random.nextBoolean() ? 0.9 : -0.9),
                Named.of("rounding noise", () -> 1e-200 * random.nextGaussian()),
                Named.of(
                        "every size",
                        () -> Math.copySign(Math.exp(-300 * random.nextDouble()), random.nextGaussian())));
    }

    @Test
    void shouldKeepAFullSampleInUnder300Kilobytes() {
        MemoryStore store = new MemoryStore();
        Harness harness = new Harness(rules(HOUR_JUMP), new MemoryStore(), store).send(market("BTCUSDT", 1, 220));
        AtomicLong bytes = new AtomicLong();
        store.scan(new byte[0], new byte[] {-1}, (key, value) -> bytes.addAndGet(key.length + value.length));

        assertThat(last(forecasts(harness)).getK()).isBetween(431, 432);
        assertThat(bytes).hasValueBetween(200_000, 300_000);
    }

    private static Rules rules(Measures measures, String... pairs) {
        return Rules.of(new CalibratedModel(), Pairs.parse(List.of(pairs))).with(measures);
    }

    private static Rules rules(Measures measures, Calendars calendars) {
        Rules usual = rules(measures);
        return new Rules(usual.model(), usual.pairs(), usual.levels(), calendars, 500, 100, 1, 1, 50, 5000)
                .with(measures);
    }

    private static Measures withNews(Set<Measure> measures, BiPredicate<Instant, Instant> hasRelease) {
        return new Measures(
                measures,
                HOUR_JUMP.hourLevels(),
                5,
                (symbol, start, end) -> hasRelease.test(start, end) ? List.of("payrolls") : List.of());
    }

    private static List<MinuteReturn> market(String symbol, long seed, int days) {
        Random random = new Random(seed);
        return market(symbol, days, () -> 3e-4 * random.nextGaussian() * Math.exp(0.3 * random.nextGaussian()));
    }

    private static List<MinuteReturn> market(String symbol, int days, DoubleSupplier returns) {
        return IntStream.range(0, days * 1440 / MINUTES_APART)
                .mapToObj(bar -> new MinuteReturn(symbol, at(0, bar * MINUTES_APART), returns.getAsDouble()))
                .toList();
    }

    /** A random walk that now and then drops, but only from the lowest fifth of its range of the last day. */
    private static List<MinuteReturn> marketThatBreaksAtItsLows(int days) {
        Random random = new Random(1);
        List<Double> prices = new ArrayList<>(List.of(0.0));
        return market("A", days, () -> {
            double price = last(prices);
            DoubleSummaryStatistics day =
                    prices.subList(Math.max(0, prices.size() - 1440 / MINUTES_APART), prices.size()).stream()
                            .collect(Collectors.summarizingDouble(past -> past));
            boolean isLow = price - day.getMin() < (day.getMax() - day.getMin()) / 5;
            double move = 3e-4 * random.nextGaussian() + 1e-5 - (isLow && random.nextInt(100) == 0 ? 4e-3 : 0);
            prices.add(price + move);
            return move;
        });
    }

    private static List<MinuteReturn> markets(int days) {
        return Stream.of(market("A", 1, days), market("B", 2, days), market("C", 3, days))
                .flatMap(List::stream)
                .sorted(Comparator.comparing(MinuteReturn::getMinute))
                .toList();
    }

    private static List<MinuteReturn> between(List<MinuteReturn> minutes, Instant from, Instant to) {
        return minutes.stream()
                .filter(one ->
                        !one.getMinute().isBefore(from) && one.getMinute().isBefore(to))
                .toList();
    }

    private static List<MinuteReturn> scaled(List<MinuteReturn> minutes, Predicate<Instant> when, double factor) {
        return minutes.stream()
                .map(one -> when.test(one.getMinute())
                        ? new MinuteReturn(one.getSymbol(), one.getMinute(), factor * one.getLogReturn())
                        : one)
                .toList();
    }

    private static List<Forecast> forecasts(Harness harness) {
        return harness.all(Topic.FORECASTS.of(Measure.HOUR_JUMP));
    }

    private static double bound(Forecast forecast) {
        return forecast.getBounds().get(0).getValueAtRisk();
    }

    private static <T> T last(List<T> all) {
        return all.get(all.size() - 1);
    }

    private static Map<Object, List<SpecificRecord>> byPair(Harness harness, Topic<?> topic) {
        return harness.all(topic).stream().collect(Collectors.groupingBy(record -> record.get(0)));
    }

    /** Returns the stored memory, fit and sample. */
    private static List<String> ofTheModel(MemoryStore store) {
        List<String> values = new ArrayList<>();
        for (byte kind : "lfs".getBytes(UTF_8)) {
            store.scan(new byte[] {kind}, new byte[] {kind, -1}, (key, value) -> values.add(Arrays.toString(value)));
        }
        return values;
    }
}
