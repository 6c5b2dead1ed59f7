package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.hour.HourFit;
import org.fepls.estimator.internal.hour.HourFitter;
import org.fepls.estimator.internal.hour.PriceRanges;
import org.fepls.estimator.internal.hour.RangeTilt;
import org.fepls.estimator.internal.hour.VolatilityTrail;
import org.fepls.estimator.validation.ForecastDay;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.file.PriceFiles;
import org.fepls.producer.internal.news.Schedule;
import org.fepls.producer.internal.news.ScheduleFile;
import org.fepls.report.prior.PriorStudy;
import org.fepls.report.run.PairResults;
import org.fepls.report.run.Results;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Backtest;
import org.fepls.stream.Measures;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.SymbolDays;
import org.fepls.tests.support.RealData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model of the hours on six real markets. It prints the figures of docs/accuracy.md. */
@Tag("full")
class HourCalibrationTest {
    private static final List<String> CHOSEN_ON = List.of("BTCUSD", "EURUSD", "SPXUSD");
    private static final List<String> HELD_OUT = List.of("ETHUSD", "NIFTY", "XAUUSD");
    private static final List<String> COINS = List.of("BTCUSD", "ETHUSD");
    private static final List<String> OTHERS = List.of("EURUSD", "NIFTY", "SPXUSD", "XAUUSD");
    private static final int SCORED_FROM_DAY = 251;
    private static final long SLICE_SECONDS = Duration.ofDays(21).toSeconds();

    private static final Measures HOURS = Measures.of(Set.of(Measure.HOUR_JUMP, Measure.HOUR_FALL, Measure.HOUR_RISE));
    private static final List<Level> LEVELS = HOURS.hourLevels();

    private static Schedule releases;
    private static Results whole;
    private static Results withNews;
    private static Results slices;
    private static Map<String, HourWalk> walks;
    private static String priorSettings;

    @BeforeAll
    static void walkForward() {
        releases = new ScheduleFile(RealData.file("market/events.csv"), null).read(remark -> {});
        Set<Measure> jump = Set.of(Measure.HOUR_JUMP);
        whole = new Results(HOURS.monitored());
        withNews = new Results(jump);
        slices = new Results(jump);
        walks = new HashMap<>();
        Rules rules = Runs.defaults().with(HOURS);
        Rules withCalendar = rules.with(new Measures(jump, LEVELS, HOURS.minSampleDays(), releases::kindsIn));
        PriorStudy priors = new PriorStudy(rules);
        Instant now = Instant.now();
        Map<String, SymbolDays> cutters = new HashMap<>();
        try (Prices prices = PriceFiles.open(RealData.allMarkets(), null);
                Backtest plain = new Backtest(rules, outcomesTo(whole), (reason, detail) -> {});
                Backtest informed = new Backtest(withCalendar, outcomesTo(withNews), (reason, detail) -> {});
                Backtest sliced =
                        new Backtest(rules.with(Measures.of(jump)), outcomesTo(slices), (reason, detail) -> {})) {
            Returns.forEach(prices, (bar, minute) -> {
                plain.accept(minute);
                informed.accept(minute);
                String slice = bar.symbol() + minute.getMinute().getEpochSecond() / SLICE_SECONDS;
                sliced.accept(new MinuteReturn(slice, minute.getMinute(), minute.getLogReturn()));
                cutters.computeIfAbsent(
                                bar.symbol(),
                                symbol -> new SymbolDays(
                                        symbol, rules, walks.computeIfAbsent(symbol, unused -> new HourWalk(LEVELS))))
                        .accept(Arrival.of(minute, now, new byte[0]));
                if (CHOSEN_ON.contains(bar.symbol())) {
                    priors.accept(minute);
                }
            });
            List.of(plain, informed, sliced).forEach(Backtest::finish);
        }
        priorSettings = priors.settings();
    }

    /** Other tests share this heap. */
    @AfterAll
    static void forget() {
        whole = null;
        withNews = null;
        slices = null;
        walks = null;
    }

    @ParameterizedTest
    @CsvSource({"HOUR_JUMP, false, 0.965", "HOUR_JUMP, true, 0.92", "HOUR_FALL, false, 0.948", "HOUR_RISE, false, 0.948"
    })
    void shouldBreachAtTheNominalRatesAndBeatHar(Measure measure, boolean hasCalendar, double largestLoss) {
        List<PairResults> pairs = (hasCalendar ? withNews : whole).pairs(measure);
        Scorecard model = card(
                pairs,
                pair -> pair.outcomes().stream()
                        .collect(Collectors.toMap(Outcome::getStart, HourCalibrationTest::risks)));
        Scorecard har = card(pairs, pair -> walks.get(pair.pair()).baseline(measure.move()));
        String name = measure.label() + (hasCalendar ? " with news" : "");
        System.out.printf(
                Locale.ROOT,
                "%s | %.3f / %.3f / %.3f | chosen on %.3f, held out %.3f | %s%n",
                name,
                model.breachPercent(0.99),
                model.breachPercent(0.995),
                model.breachPercent(0.999),
                model.of(CHOSEN_ON).lossOver(har.of(CHOSEN_ON)),
                model.of(HELD_OUT).lossOver(har.of(HELD_OUT)),
                model.rowAgainst(har));

        assertThat(model.tracks()).hasSize(18);
        assertThat(model.lossOver(har)).isLessThanOrEqualTo(largestLoss);
        assertThat(model.breachPercent(0.99)).isBetween(0.8, 1.2);
        assertThat(model.breachPercent(0.995)).isBetween(0.4, 0.6);
        assertThat(model.breachPercent(0.999)).isBetween(0.07, 0.13);
    }

    @Test
    void shouldNeedTheCalendarToHoldTheLevelAtReleases() {
        double without = breachPercent(atReleases(whole), 0);
        double with = breachPercent(atReleases(withNews), 0);
        System.out.printf(Locale.ROOT, "at releases | %.1f without the calendar, %.1f with it%n", without, with);

        assertThat(with).isLessThanOrEqualTo(3);
        assertThat(without).isGreaterThan(3);
    }

    @Test
    void shouldHoldTheLevelInASymbolsFirstThreeWeeks() {
        for (List<String> symbols : List.of(CHOSEN_ON, HELD_OUT)) {
            List<Outcome> hours = slices.pairs(Measure.HOUR_JUMP).stream()
                    .filter(pair -> symbols.stream().anyMatch(pair.pair()::startsWith))
                    .flatMap(pair -> pair.outcomes().stream())
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "first weeks of %s | %.2f / %.2f / %.2f of %d hours%n",
                    symbols,
                    breachPercent(hours, 0),
                    breachPercent(hours, 1),
                    breachPercent(hours, 2),
                    hours.size());

            assertThat(breachPercent(hours, 0)).isBetween(0.5, 1.8);
        }
    }

    @Test
    void shouldLoseLessWithTheLearnedDirectionThanWithEqualWeights() {
        List<Integer> edges = VolatilityTrail.AGE_EDGES_MINUTES;
        Grid grid = HourFitter.grid(1);
        Direction byMinute = Direction.along(
                grid,
                Curve.of(IntStream.range(0, grid.size())
                        .mapToDouble(bin -> edges.get(bin + 1) - edges.get(bin))
                        .toArray()));
        Scorecard learned = walked(Measure.HOUR_JUMP, HourFitter::fit);
        Scorecard minutes = walked(Measure.HOUR_JUMP, fitter -> fitter.fitAlong(byMinute));
        Scorecard bins = walked(Measure.HOUR_JUMP, fitter -> fitter.fitAlong(Direction.flat(grid)));
        Map.of("each minute", minutes, "each bin", bins).forEach((name, equal) -> {
            System.out.printf("against %s | %s%n", name, learned.rowAgainst(equal));
            System.out.printf(
                    "against %s, held out | %s%n", name, learned.of(HELD_OUT).rowAgainst(equal.of(HELD_OUT)));
        });

        assertThat(learned.lossOver(minutes)).isLessThan(0.98);
        assertThat(learned.against(minutes).rejects()).isTrue();
        assertThat(learned.lossOver(bins)).isLessThan(1);
    }

    /** The flat direction weighs alike each place, counted towards the end that the move would pass, and each square. */
    @ParameterizedTest
    @CsvSource({"HOUR_FALL, -1", "HOUR_RISE, 1"})
    void shouldLoseLessOnCoinsWithTheLearnedTiltThanWithAFlatOne(Measure measure, double towards) {
        int spans = PriceRanges.SPANS_MINUTES.size();
        Direction direction = Direction.along(
                RangeTilt.GRID, Curve.joined(List.of(Curve.constant(spans, towards), Curve.constant(spans, 1))));
        Scorecard learned = walked(measure, HourFitter::fit);
        Scorecard flat = walked(measure, fitter -> fitter.fitTiltedAlong(direction));
        for (List<String> symbols : List.of(COINS, OTHERS)) {
            System.out.printf(
                    "%s against a flat tilt on %s | %s%n",
                    measure.label(), symbols, learned.of(symbols).rowAgainst(flat.of(symbols)));
        }

        assertThat(learned.of(COINS).lossOver(flat.of(COINS))).isLessThan(0.99);
        assertThat(learned.of(OTHERS).lossOver(flat.of(OTHERS))).isLessThan(1.01);
    }

    @Test
    void shouldHaveBuiltInWhatThePriorCommandGives() {
        assertThat(priorSettings.lines().skip(1))
                .containsExactlyElementsOf(HOURS.monitored().stream()
                        .map(measure -> "prior." + measure.label() + " = "
                                + HOURS.priors().of(measure).text())
                        .toList());
    }

    private static Output outcomesTo(Results results) {
        return new Output() {
            @Override
            public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                if (value instanceof Outcome) {
                    results.publish(topic, key, value);
                }
            }
        };
    }

    private static Scorecard walked(Measure measure, Function<HourFitter, HourFit> fitting) {
        Prior prior = HOURS.priors().of(measure);
        return card(whole.pairs(measure), pair -> walks.get(pair.pair()).model(measure.move(), prior, fitting));
    }

    private static Scorecard card(List<PairResults> pairs, Function<PairResults, Map<Instant, List<Risk>>> forecaster) {
        List<Scorecard.Days> days = new ArrayList<>();
        List<TrackRecord> tracks = new ArrayList<>();
        for (PairResults pair : pairs) {
            Map<Instant, List<Risk>> risks = forecaster.apply(pair);
            List<Outcome> hours = scored(pair).toList();
            for (Level level : LEVELS) {
                int index = LEVELS.indexOf(level);
                days.add(new Scorecard.Days(
                        pair.pair(), hours.stream().map(Outcome::getDay).toList()));
                tracks.add(new TrackRecord(
                        level,
                        hours.stream()
                                .map(hour -> new ForecastDay(
                                        risks.get(hour.getStart()).get(index), hour.getRealized()))
                                .toList()));
            }
        }
        return new Scorecard(days, tracks);
    }

    private static Stream<Outcome> scored(PairResults pair) {
        LocalDate first = walks.get(pair.pair()).usableDay(SCORED_FROM_DAY);
        return pair.outcomes().stream().filter(hour -> !hour.getDay().isBefore(first));
    }

    private static List<Outcome> atReleases(Results results) {
        return results.pairs(Measure.HOUR_JUMP).stream()
                .flatMap(HourCalibrationTest::scored)
                .filter(hour -> !releases.kindsIn(
                                hour.getPair(), hour.getStart(), hour.getStart().plusSeconds(3600))
                        .isEmpty())
                .toList();
    }

    private static List<Risk> risks(Outcome hour) {
        return hour.getBounds().stream()
                .map(bound ->
                        new Risk(new Level(bound.getLevel()), bound.getValueAtRisk(), bound.getExpectedShortfall()))
                .toList();
    }

    private static double breachPercent(List<Outcome> hours, int level) {
        return 100.0
                * hours.stream()
                        .filter(hour -> risks(hour).get(level).isBreachedBy(hour.getRealized()))
                        .count()
                / hours.size();
    }
}
