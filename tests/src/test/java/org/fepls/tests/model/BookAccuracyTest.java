package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.BaselineBounds;
import org.fepls.avro.Bound;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossOutcome;
import org.fepls.estimator.internal.baseline.LossBaseline;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.file.PriceFiles;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Backtest;
import org.fepls.stream.Measures;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.tests.support.RealData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Six made-up books of five real instruments, scored from each book's 253rd usable day. */
class BookAccuracyTest {
    /** The first five usable days have no forecast. */
    private static final int UNSCORED_OUTCOMES = 252 - 5;

    private static final List<String> CHOSEN_ON = List.of("coins", "gold-in-euros", "macro");
    private static final List<String> HELD_OUT = List.of("everything", "spread", "trader");
    private static final Instant START = Instant.parse("2017-01-01T00:00:00Z");
    private static final int MINUTES = 3 * 365 * 1440 + 1440;

    private static final Map<String, List<LossOutcome>> OUTCOMES = new TreeMap<>();
    private static final Map<String, double[]> CLOSES = new HashMap<>();
    private static List<Holdings> changes;

    @BeforeAll
    static void backtest() {
        BookFile file = BookFile.read(RealData.file("market/books.csv"), null, remark -> {});
        Output output = new Output() {
            @Override
            public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                if (value instanceof LossOutcome outcome) {
                    OUTCOMES.computeIfAbsent(key, unused -> new ArrayList<>()).add(outcome);
                }
            }
        };
        Rules rules = Runs.defaults().with(Measures.of(Set.of(Measure.FALL)));
        try (Prices prices = PriceFiles.open(RealData.markets("BTCUSD", "ETHUSD", "EURUSD", "SPXUSD", "XAUUSD"), null);
                Backtest backtest = new Backtest(rules, output, (reason, detail) -> {})) {
            changes = file.changesOver(prices);
            changes.forEach(backtest::hold);
            Returns.forEach(prices, (bar, minute) -> {
                backtest.accept(minute);
                CLOSES.computeIfAbsent(bar.symbol(), unused -> new double[MINUTES])[minuteOf(bar.minute())] =
                        bar.close();
            });
            backtest.finish();
        }
        for (double[] closes : CLOSES.values()) {
            Arrays.setAll(closes, minute -> closes[minute] > 0 || minute == 0 ? closes[minute] : closes[minute - 1]);
        }
    }

    @Test
    void shouldRealizeTheLossThatThePricesShow() {
        assertThat(OUTCOMES).hasSize(6);
        assertThat(scored(OUTCOMES.keySet()))
                .hasSizeGreaterThan(4000)
                .allSatisfy(day -> assertThat(day.getRealized())
                        .isCloseTo(lossFromPrices(day), within(1e-9 * day.getGrossExposure())));
    }

    @Test
    void shouldBePassedAsOftenAsTheLevelsSay() {
        List<LossOutcome> days = scored(OUTCOMES.keySet());

        assertThat(breachPercent(days, 0)).isBetween(4.0, 6.5);
        assertThat(breachPercent(days, 1)).isBetween(1.4, 2.7);
        assertThat(breachPercent(days, 2)).isBetween(0.25, 0.75);
    }

    @Test
    void shouldCatchTheWorstDays() {
        List<LossOutcome> worst = new ArrayList<>();
        for (String book : OUTCOMES.keySet()) {
            List<LossOutcome> days = scored(List.of(book));
            days.stream()
                    .sorted(Comparator.comparingDouble(day -> day.getProfit() / day.getGrossExposure()))
                    .limit((days.size() + 99) / 100)
                    .forEach(worst::add);
        }

        assertThat(breachPercent(worst, 0)).isGreaterThanOrEqualTo(85);
    }

    @Test
    void shouldLoseLessThanTheBaselines() {
        for (LossBaseline baseline : LossBaseline.values()) {
            System.out.printf(
                    Locale.ROOT,
                    "loss over %s: %.3f chosen on, %.3f held out%n",
                    baseline.label(),
                    lossOver(baseline, CHOSEN_ON),
                    lossOver(baseline, HELD_OUT));
            assertThat(lossOver(baseline, OUTCOMES.keySet()))
                    .as(baseline.label())
                    .isLessThanOrEqualTo(0.95);
        }
    }

    private static List<LossOutcome> scored(Collection<String> books) {
        return books.stream()
                .flatMap(book -> OUTCOMES.get(book).stream().skip(UNSCORED_OUTCOMES))
                .toList();
    }

    private static double breachPercent(List<LossOutcome> days, int level) {
        return 100.0
                * days.stream()
                        .filter(day ->
                                day.getRealized() > day.getBounds().get(level).getValueAtRisk())
                        .count()
                / days.size();
    }

    /** Returns the geometric mean over books and levels. */
    private static double lossOver(LossBaseline baseline, Collection<String> books) {
        double logs = 0;
        for (String book : books) {
            for (int level = 0; level < 3; level++) {
                double own = 0;
                double rival = 0;
                for (LossOutcome day : scored(List.of(book))) {
                    Bound bound = day.getBounds().get(level);
                    BaselineBounds other = day.getBaselines().stream()
                            .filter(one -> one.getName().equals(baseline.label()))
                            .findFirst()
                            .orElseThrow();
                    own += quantileLoss(day, bound.getLevel(), bound.getValueAtRisk());
                    rival += quantileLoss(
                            day, bound.getLevel(), other.getValuesAtRisk().get(level));
                }
                logs += Math.log(own / rival);
            }
        }
        return Math.exp(logs / (3 * books.size()));
    }

    private static double quantileLoss(LossOutcome day, double level, double bound) {
        double miss = (day.getRealized() - bound) / day.getGrossExposure();
        return Math.max(level * miss, (level - 1) * miss);
    }

    private static double lossFromPrices(LossOutcome day) {
        Map<String, Holding> held = new HashMap<>();
        changes.stream()
                .filter(change -> change.getBook().equals(day.getBook())
                        && !change.getTime().isAfter(day.getStart()))
                .forEach(change -> change.getHoldings().forEach(holding -> held.put(holding.getSymbol(), holding)));
        int start = minuteOf(day.getStart());
        double[] losses = new double[1440];
        for (Holding holding : held.values()) {
            double[] closes = CLOSES.get(holding.getSymbol());
            double units = holding.getValue() == null
                    ? holding.getQuantity() * holding.getMultiplier()
                    : holding.getValue() / closes[start - 1];
            Arrays.setAll(losses, minute -> losses[minute] + units * (closes[start - 1] - closes[start + minute]));
        }
        return Math.max(0, Arrays.stream(losses).max().orElseThrow());
    }

    private static int minuteOf(Instant time) {
        return (int) Duration.between(START, time).toMinutes();
    }
}
