package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.Outcome;
import org.fepls.cli.config.RuleOptions;
import org.fepls.producer.Bar;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.file.PriceFiles;
import org.fepls.report.run.PairResults;
import org.fepls.schemas.Measure;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A price that is off by a factor of ten, soon after the first forecast, when the sample is at its smallest. */
class BadTickTest {
    private static final int DAYS = 200;

    @Test
    void shouldAlertOnABadTickInASimulatedMarketAndLearnNothingFromIt() {
        assertUnspoiled(Tables.bars("SIM", DAYS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NIFTY", "EURUSD"})
    void shouldAlertOnABadTickInARealMarketAndLearnNothingFromIt(String symbol) {
        try (Prices prices = PriceFiles.open(RealData.markets(symbol), null)) {
            Instant end = prices.next().minute().plus(Duration.ofDays(DAYS));
            assertUnspoiled(Runs.bars(prices)
                    .takeWhile(bar -> bar.minute().isBefore(end))
                    .toList());
        }
    }

    /** The tick is a day's last bar or its first, so that with trading hours it is in a gap as well. */
    @ParameterizedTest
    @EnumSource(names = {"FALL", "RISE"})
    void shouldLearnNothingLastingOfAFallOrARiseFromABadTick(Measure measure) {
        List<Bar> bars = Tables.bars("SIM", 130);
        Rules rules = new RuleOptions()
                .rules(Config.EMPTY.with(Setting.MEASURES, measure.label()).with(Setting.HOURS, "UTC 02:00-22:01"));
        Function<Stream<Bar>, PairResults> backtest = prices ->
                Runs.backtest(prices, List.of(rules)).get(0).pairs(measure).get(0);
        PairResults clean = backtest.apply(bars.stream());
        Instant day = Tables.START.plus(Duration.ofDays(40));
        for (String time : List.of("PT2H", "PT12H", "PT22H", "PT23H")) {
            for (double factor : new double[] {10, 0.1}) {
                Instant minute = day.plus(Duration.parse(time));
                assertThat(bars).anyMatch(bar -> bar.minute().equals(minute));
                PairResults spoiled = backtest.apply(bars.stream()
                        .map(bar -> scaled(bar, bar.minute().equals(minute) ? factor : 1)));
                LocalDate date = LocalDate.ofInstant(day, ZoneOffset.UTC);
                assertBarelyMoved(after(date, clean), after(date, spoiled), time + " times " + factor);
            }
        }
    }

    private static void assertUnspoiled(List<Bar> bars) {
        PairResults clean = backtest(bars.stream());
        // On a day with a true breach, that would have raised the alert.
        LocalDate day = clean.outcomes().stream()
                .filter(outcome ->
                        outcome.getRealized() < outcome.getBounds().get(0).getValueAtRisk())
                .findFirst()
                .orElseThrow()
                .getDay();
        int[] ofDay = IntStream.range(0, bars.size())
                .filter(bar -> LocalDate.ofInstant(bars.get(bar).minute(), ZoneOffset.UTC)
                        .equals(day))
                .toArray();
        int last = ofDay[ofDay.length - 1];
        for (int length : new int[] {1, 2, 5}) {
            // From the day's first bar, in mid-day, up to its last bar, and on into the next day.
            for (int first : IntStream.of(ofDay[0], ofDay[ofDay.length / 2], last + 1 - length, last)
                    .distinct()
                    .toArray()) {
                for (double factor : new double[] {10, 0.1}) {
                    PairResults spoiled = backtest(IntStream.range(0, bars.size())
                            .mapToObj(bar -> scaled(bars.get(bar), bar >= first && bar < first + length ? factor : 1)));
                    String tick = length + " bars times " + factor + " from " + bars.get(first);

                    // A tick that is reached over a gap makes no jump, and the bar that takes it back raises no alert.
                    boolean isJump = length > 1
                            || Duration.between(
                                                    bars.get(first - 1).minute(),
                                                    bars.get(first).minute())
                                            .compareTo(Returns.MAX_GAP)
                                    <= 0;
                    assertThat(spoiled.alerts().stream()
                                    .anyMatch(alert -> alert.getDay().equals(day)
                                            && alert.getLevel() == 0.995
                                            && Math.abs(alert.getLogReturn()) > 2))
                            .as(tick)
                            .isEqualTo(isJump);
                    assertBarelyMoved(after(day, clean), after(day, spoiled), tick);
                }
            }
        }
    }

    private static void assertBarelyMoved(List<Outcome> clean, List<Outcome> spoiled, String tick) {
        for (int level = 0; level < clean.get(0).getBounds().size(); level++) {
            List<Double> changes = new ArrayList<>();
            for (int day = 0; day < clean.size(); day++) {
                changes.add(Math.abs(spoiled.get(day).getBounds().get(level).getValueAtRisk()
                                / clean.get(day).getBounds().get(level).getValueAtRisk()
                        - 1));
            }
            assertThat(Collections.max(changes.subList(5, changes.size())))
                    .as(tick)
                    .isLessThan(0.25);
            assertThat(changes.stream().sorted().toList().get(changes.size() / 2))
                    .as(tick)
                    .isLessThan(0.05);
        }
    }

    private static List<Outcome> after(LocalDate day, PairResults results) {
        return results.outcomes().stream()
                .filter(outcome -> outcome.getDay().isAfter(day))
                .toList();
    }

    private static Bar scaled(Bar bar, double factor) {
        return new Bar(bar.symbol(), bar.minute(), factor * bar.close());
    }

    private static PairResults backtest(Stream<Bar> bars) {
        return Runs.backtest(bars, List.of(Runs.defaults())).get(0).pairs().get(0);
    }
}
