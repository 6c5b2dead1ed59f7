package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fepls.avro.Outcome;
import org.fepls.estimator.model.Baseline;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.PaperModel;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.producer.Prices;
import org.fepls.producer.file.PriceFiles;
import org.fepls.report.run.Comparison;
import org.fepls.report.run.PairResults;
import org.fepls.report.run.Results;
import org.fepls.stream.Rules;
import org.fepls.tests.support.RealData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models on six real markets. It prints the figures of docs/accuracy.md. */
class CalibrationTest {
    private static final String[] SYMBOLS = {"BTCUSD", "ETHUSD", "EURUSD", "NIFTY", "SPXUSD", "XAUUSD"};
    private static final int SCORED_FROM_PAIR = 250;
    private static final String PARETO_HAR = "Pareto HAR";
    private static final Map<String, Scorecard> SCORES = new LinkedHashMap<>();

    @BeforeAll
    static void walkForward() {
        Rules defaults = Runs.defaults();
        List<Rules> rules = List.of(
                defaults,
                Rules.of(new FlatDirection(), defaults.pairs()),
                Rules.of(new PaperModel(), defaults.pairs()));
        List<List<Comparison>> comparisons;
        List<Scorecard.Days> days = new ArrayList<>();
        try (Prices prices = PriceFiles.open(RealData.markets(SYMBOLS), null)) {
            List<Results> runs = Runs.backtest(Runs.bars(prices), rules);
            comparisons =
                    runs.stream().map(results -> compare(results, defaults)).toList();
            for (PairResults pair : runs.get(0).pairs()) {
                List<LocalDate> dates =
                        scored(pair, defaults).stream().map(Outcome::getDay).toList();
                days.addAll(Collections.nCopies(defaults.levels().size(), new Scorecard.Days(pair.pair(), dates)));
            }
        }
        for (Baseline baseline : Baseline.values()) {
            SCORES.put(
                    baseline.name(),
                    card(days, comparisons.get(0), one -> one.baselines().get(baseline)));
        }
        SCORES.put(PARETO_HAR, card(days, comparisons.get(0), Comparison::paretoHar));
        for (int run = 0; run < rules.size(); run++) {
            SCORES.put(rules.get(run).model().name(), card(days, comparisons.get(run), Comparison::model));
        }
        SCORES.forEach((name, score) -> System.out.printf("%-10s | %s%n", name, score.row(har())));
        for (String rival : List.of(Baseline.HAR.name(), PARETO_HAR, "flat")) {
            System.out.printf(
                    "against %-10s | %s%n",
                    rival, SCORES.get(CalibratedModel.NAME).rowAgainst(SCORES.get(rival)));
        }
    }

    @Test
    void shouldBeatHarByMoreThanChance() {
        Evidence evidence = SCORES.get(CalibratedModel.NAME).against(SCORES.get(Baseline.HAR.name()));

        assertThat(evidence.statistic()).isNegative();
        assertThat(evidence.rejects()).isTrue();
    }

    @Test
    void shouldHaveAStrongPeerInParetoHarAndLoseNoMoreThanIt() {
        assertThat(SCORES.get(PARETO_HAR).lossOver(har()))
                .isBetween(SCORES.get(CalibratedModel.NAME).lossOver(har()), 0.92);
    }

    @Test
    void shouldBreachAtTheNominalRatesAndBeatHarByDefault() {
        Scorecard score = SCORES.get(CalibratedModel.NAME);

        assertThat(score.tracks().stream()
                        .mapToInt(track -> track.days().size())
                        .sum())
                .isEqualTo(3 * 3911);
        assertThat(score.lossOver(har())).isLessThanOrEqualTo(0.91);
        assertThat(score.rejections(TrackRecord::kupiec)).isLessThanOrEqualTo(2);
        assertThat(score.breachPercent(0.95)).isBetween(4.0, 6.0);
        assertThat(score.breachPercent(0.98)).isBetween(1.5, 2.5);
        assertThat(score.breachPercent(0.995)).isBetween(0.25, 0.75);
    }

    /** The expected values are those that the NumPy reference's {@code score} prints. */
    @ParameterizedTest
    @CsvSource({
        "HISTORICAL, 5.523, 1.815, 0.281, 6, 1.1165",
        "FILTERED, 5.779, 2.506, 0.409, 2, 1.0720",
        "HAR, 5.855, 2.250, 0.358, 3, 1"
    })
    void shouldScoreTheBaselinesAsTheReferenceDoes(
            String name, double at95, double at98, double at995, long rejections, double loss) {
        Scorecard score = SCORES.get(name);

        assertThat(new double[] {score.breachPercent(0.95), score.breachPercent(0.98), score.breachPercent(0.995)})
                .containsExactly(new double[] {at95, at98, at995}, within(5e-4));
        assertThat(score.rejections(TrackRecord::kupiec)).isEqualTo(rejections);
        assertThat(score.lossOver(har())).isCloseTo(loss, within(5e-5));
    }

    private static Scorecard har() {
        return SCORES.get(Baseline.HAR.name());
    }

    private static Scorecard card(
            List<Scorecard.Days> days, List<Comparison> comparisons, Function<Comparison, TrackRecord> forecaster) {
        return new Scorecard(days, comparisons.stream().map(forecaster).toList());
    }

    private static List<Outcome> scored(PairResults pair, Rules rules) {
        return pair.outcomes().stream()
                .skip(SCORED_FROM_PAIR - rules.minSampleDays())
                .toList();
    }

    private static List<Comparison> compare(Results results, Rules rules) {
        return results.pairs().stream()
                .flatMap(pair -> results.compare(pair.pair(), scored(pair, rules), rules.windowDays()).stream())
                .toList();
    }
}
