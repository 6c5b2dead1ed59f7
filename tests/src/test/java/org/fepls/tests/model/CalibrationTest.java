package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.fepls.avro.Outcome;
import org.fepls.estimator.Level;
import org.fepls.estimator.model.Baseline;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.PaperModel;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.producer.Prices;
import org.fepls.producer.file.PriceFiles;
import org.fepls.report.run.PairResults;
import org.fepls.report.run.Results;
import org.fepls.report.run.Rival;
import org.fepls.report.run.Tracks;
import org.fepls.schemas.Measure;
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
    private static final String PARETO_HAR = Rival.PARETO_HAR.name();
    private static final Map<String, Scorecard> SCORES = new LinkedHashMap<>();

    @BeforeAll
    static void walkForward() {
        Rules defaults = Runs.defaults();
        List<Rules> rules = List.of(
                defaults,
                Rules.of(new FlatDirection(), defaults.pairs()),
                Rules.of(new PaperModel(), defaults.pairs()));
        List<Results> runs;
        try (Prices prices = PriceFiles.open(RealData.markets(SYMBOLS), null)) {
            runs = Runs.backtest(Runs.bars(prices), rules);
        }
        List<Scorecard.Days> days = new ArrayList<>();
        Map<String, List<TrackRecord>> tracks = new LinkedHashMap<>();
        BiConsumer<String, Function<Level, TrackRecord>> enter = (name, track) -> defaults.levels().stream()
                .map(track)
                .forEach(tracks.computeIfAbsent(name, unused -> new ArrayList<>())::add);
        for (PairResults pair : runs.get(0).pairs()) {
            List<Outcome> scored = scored(pair, defaults);
            List<LocalDate> dates = scored.stream().map(Outcome::getDay).toList();
            days.addAll(Collections.nCopies(defaults.levels().size(), new Scorecard.Days(pair.pair(), dates)));
            runs.get(0)
                    .baselines(pair)
                    .walk(Measure.JUMP, scored, defaults.windowDays())
                    .forEach((rival, bounds) -> enter.accept(rival.name(), level -> bounds.track(level, scored)));
        }
        for (int run = 0; run < rules.size(); run++) {
            for (PairResults pair : runs.get(run).pairs()) {
                enter.accept(rules.get(run).model().name(), level -> Tracks.at(level, scored(pair, defaults)));
            }
        }
        tracks.forEach((name, own) -> SCORES.put(name, new Scorecard(days, own)));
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

    private static List<Outcome> scored(PairResults pair, Rules rules) {
        return pair.outcomes().stream()
                .skip(SCORED_FROM_PAIR - rules.minSampleDays())
                .toList();
    }
}
