package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.Breach;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.cli.config.RuleOptions;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.day.Side;
import org.fepls.estimator.validation.ForecastDay;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.file.PriceFiles;
import org.fepls.report.prior.PriorStudy;
import org.fepls.report.run.PairResults;
import org.fepls.report.run.Results;
import org.fepls.schemas.Measure;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.stream.Backtest;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.pair.Priors;
import org.fepls.tests.support.RealData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The models of fall and rise, and the priors of the days, on six real markets. It prints the figures of docs/accuracy.md. */
class FallAndRiseTest {
    private static final List<String> CHOSEN_ON = List.of("BTCUSD", "EURUSD", "SPXUSD");
    private static final List<String> HELD_OUT = List.of("ETHUSD", "NIFTY", "XAUUSD");
    private static final int SCORED_FROM_DAY = 251;
    private static final long SLICE_SECONDS = Duration.ofDays(21).toSeconds();

    private static final Rules RULES = new RuleOptions().rules(Config.EMPTY.with(Setting.MEASURES, "fall, rise"));
    private static final Rules FIRST_WEEKS = new RuleOptions()
            .rules(Config.EMPTY.with(Setting.MEASURES, "jump, fall, rise").with(Setting.MIN_SAMPLE, 5));

    private static final Results WHOLE = new Results(RULES.measures().monitored());
    private static final Results SLICES = new Results(FIRST_WEEKS.measures().monitored());
    private static final PriorStudy PRIORS = new PriorStudy(FIRST_WEEKS);
    private static final Map<String, SwingWalk> WALKS = new HashMap<>();

    @BeforeAll
    static void readOnce() {
        Instant now = Instant.now();
        Map<String, SymbolDays> cutters = new HashMap<>();
        try (Prices prices = PriceFiles.open(RealData.allMarkets(), null);
                Backtest whole = new Backtest(RULES, WHOLE, (reason, detail) -> {});
                Backtest slices = new Backtest(FIRST_WEEKS, SLICES, (reason, detail) -> {})) {
            Returns.forEach(prices, (bar, minute) -> {
                whole.accept(minute);
                slices.accept(new MinuteReturn(
                        bar.symbol() + minute.getMinute().getEpochSecond() / SLICE_SECONDS,
                        minute.getMinute(),
                        minute.getLogReturn(),
                        minute.getGapReturn()));
                cutters.computeIfAbsent(
                                bar.symbol(),
                                symbol -> new SymbolDays(
                                        symbol, RULES, WALKS.computeIfAbsent(symbol, unused -> new SwingWalk(RULES))))
                        .accept(Arrival.of(minute, now, new byte[0]));
                if (CHOSEN_ON.contains(bar.symbol())) {
                    PRIORS.accept(minute);
                }
            });
            whole.finish();
            slices.finish();
        }
    }

    @ParameterizedTest
    @CsvSource({"FALL, FALL, 0.94", "RISE, RISE, 0.96"})
    void shouldBreachAtTheNominalRatesAndBeatRiskMetrics(Measure measure, Side side, double largestLoss) {
        Scorecard model = card(
                measure,
                pair -> pair.outcomes().stream().collect(Collectors.toMap(Outcome::getDay, FallAndRiseTest::risks)));
        Scorecard baseline = card(measure, pair -> WALKS.get(pair.pair()).riskMetrics(side));
        Prior prior = Priors.BUILT_IN.of(measure);
        Scorecard learned = card(measure, pair -> WALKS.get(pair.pair()).model(side, prior, false));
        Scorecard flat = card(measure, pair -> WALKS.get(pair.pair()).model(side, prior, true));
        print(measure, "model", model.row(baseline));
        print(measure, "baseline", baseline.row(baseline));
        print(measure, "chosen on", model.of(CHOSEN_ON).row(baseline.of(CHOSEN_ON)));
        print(measure, "held out", model.of(HELD_OUT).row(baseline.of(HELD_OUT)));
        print(measure, "against the baseline", model.rowAgainst(baseline));
        print(measure, "learned against flat", learned.rowAgainst(flat));

        assertThat(model.tracks()).hasSize(18);
        assertThat(model.lossOver(baseline)).isLessThanOrEqualTo(largestLoss);
        assertThat(model.rejections(TrackRecord::kupiec)).isLessThanOrEqualTo(2);
        assertThat(model.breachPercent(0.95)).isBetween(4.0, 6.0);
        assertThat(model.breachPercent(0.98)).isBetween(1.5, 2.5);
        assertThat(model.breachPercent(0.995)).isBetween(0.25, 0.75);
    }

    @Test
    void shouldCatchTheWorstDays() {
        List<Outcome> worst = WHOLE.pairs(Measure.FALL).stream()
                .map(FallAndRiseTest::scored)
                .flatMap(days -> days.stream()
                        .sorted(Comparator.comparingDouble(Outcome::getChange))
                        .limit(1 + (days.size() - 1) / 100))
                .toList();
        print(Measure.FALL, "worst days", rates(worst));

        assertThat(breachPercent(worst, 0)).isGreaterThanOrEqualTo(85);
    }

    @ParameterizedTest
    @CsvSource({"ETHUSD, 2017-12-22", "BTCUSD, 2017-09-14", "NIFTY, 2015-08-24", "SPXUSD, 2018-03-22"})
    void shouldAlertOnACrashWithNoLargeMinute(String symbol, LocalDate day) {
        assertThat(fallAlerts(symbol)).anyMatch(alert -> alert.getDay().equals(day));
    }

    @Test
    void shouldAlertOnAnOpeningGapWithTheFirstBar() {
        assertThat(fallAlerts("NIFTY"))
                .anyMatch(alert -> alert.getMinute().equals(Instant.parse("2015-08-24T03:45:00Z")));
    }

    @ParameterizedTest
    @EnumSource(names = {"JUMP", "FALL", "RISE"})
    void shouldHoldTheLevelInASymbolsFirstThreeWeeks(Measure measure) {
        List<Outcome> all = slices(measure, symbol -> true);
        List<Outcome> heldOut = slices(measure, symbol -> HELD_OUT.stream().anyMatch(symbol::startsWith));
        print(measure, "first weeks", rates(all) + " | held out " + rates(heldOut));

        assertThat(breachPercent(all, 0)).isBetween(3.0, 8.0);
        assertThat(breachPercent(heldOut, 0)).isBetween(3.0, 8.0);
    }

    @Test
    void shouldHaveBuiltInWhatThePriorCommandGives() {
        assertThat(PRIORS.settings().lines().skip(1))
                .containsExactlyElementsOf(FIRST_WEEKS.measures().monitored().stream()
                        .map(measure -> "prior." + measure.label() + " = "
                                + Priors.BUILT_IN.of(measure).text())
                        .toList());
    }

    private static Scorecard card(Measure measure, Function<PairResults, Map<LocalDate, List<Risk>>> forecaster) {
        List<Scorecard.Days> days = new ArrayList<>();
        List<TrackRecord> tracks = new ArrayList<>();
        for (PairResults pair : WHOLE.pairs(measure)) {
            Map<LocalDate, List<Risk>> risks = forecaster.apply(pair);
            List<Outcome> scored = scored(pair);
            for (Level level : RULES.levels()) {
                int index = RULES.levels().indexOf(level);
                days.add(new Scorecard.Days(
                        pair.pair(), scored.stream().map(Outcome::getDay).toList()));
                tracks.add(new TrackRecord(
                        level,
                        scored.stream()
                                .map(day ->
                                        new ForecastDay(risks.get(day.getDay()).get(index), day.getRealized()))
                                .toList()));
            }
        }
        return new Scorecard(days, tracks);
    }

    private static List<Outcome> scored(PairResults pair) {
        LocalDate first = WALKS.get(pair.pair()).date(SCORED_FROM_DAY);
        return pair.outcomes().stream()
                .filter(day -> !day.getDay().isBefore(first))
                .toList();
    }

    private static List<Risk> risks(Outcome day) {
        return day.getBounds().stream()
                .map(bound ->
                        new Risk(new Level(bound.getLevel()), bound.getValueAtRisk(), bound.getExpectedShortfall()))
                .toList();
    }

    private static Stream<Breach> fallAlerts(String symbol) {
        return WHOLE.pairs(Measure.FALL).stream()
                .filter(pair -> pair.pair().equals(symbol))
                .flatMap(pair -> pair.alerts().stream());
    }

    private static List<Outcome> slices(Measure measure, Predicate<String> symbols) {
        return SLICES.pairs(measure).stream()
                .filter(pair -> symbols.test(pair.pair()))
                .flatMap(pair -> pair.outcomes().stream())
                .toList();
    }

    private static double breachPercent(List<Outcome> days, int level) {
        return 100.0
                * days.stream()
                        .filter(day -> risks(day).get(level).isBreachedBy(day.getRealized()))
                        .count()
                / days.size();
    }

    private static String rates(List<Outcome> days) {
        return String.format(
                Locale.ROOT,
                "%.2f / %.2f / %.2f of %d days",
                breachPercent(days, 0),
                breachPercent(days, 1),
                breachPercent(days, 2),
                days.size());
    }

    private static void print(Measure measure, String name, String row) {
        System.out.printf("%s, %-20s | %s%n", measure.label(), name, row);
    }
}
