package org.fepls.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fepls.stream.Markets.at;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.Breach;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.avro.Withdrawal;
import org.fepls.display.AnyBreach;
import org.fepls.display.MoveWords;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.Screening;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad prints, thin markets and one-tick prices, through the day and pair stages. */
class ScreeningTest {
    private static final int DAYS = 30;
    private static final int BARS_PER_DAY = 240;
    private static final int SPOILT_DAY = 26;
    private static final Screening DROP = new Screening(Screening.BadTicks.DROP, true);

    /** Sessions from 10:00 to 14:00, whose log prices are off by the error of each bar. */
    private static List<MinuteReturn> session(IntToDoubleFunction logError) {
        Random random = new Random(1);
        List<MinuteReturn> minutes = new ArrayList<>();
        for (int bar = 1; bar < DAYS * BARS_PER_DAY; bar++) {
            Instant minute = at(bar / BARS_PER_DAY, 600 + bar % BARS_PER_DAY);
            double error = logError.applyAsDouble(bar) - logError.applyAsDouble(bar - 1);
            minutes.add(
                    bar % BARS_PER_DAY == 0
                            ? new MinuteReturn("A", minute, null, 2e-3 * random.nextGaussian() + error)
                            : new MinuteReturn("A", minute, 2e-4 * random.nextGaussian() + error));
        }
        return minutes;
    }

    private static IntToDoubleFunction wrong(int barOfDay, int bars, double error) {
        int first = SPOILT_DAY * BARS_PER_DAY + barOfDay;
        return bar -> bar >= first && bar < first + bars ? error : 0;
    }

    /** In mid-hour; at an hour's last bar and at its first; at the session's last bar and at its first. */
    @ParameterizedTest
    @CsvSource({
        "90, 1, 0.03",
        "90, 3, -0.03",
        "90, 1, 2.3",
        "119, 1, -0.03",
        "119, 2, 0.03",
        "120, 1, 0.03",
        "239, 1, -0.03",
        "0, 1, 0.03"
    })
    void shouldWithdrawTheAlertsOfABadPrintAndTeachNoMeasureOfIt(int barOfDay, int bars, double error) {
        Harness clean = new Harness(rules(Screening.DEFAULT)).send(session(bar -> 0));
        Harness spoilt = restarting(rules(Screening.DEFAULT), session(wrong(barOfDay, bars, error)));

        List<String> ofPrint = Stream.of(Measure.values())
                .flatMap(measure -> spoilt.all(Topic.BREACHES.of(measure)).stream())
                .filter(alert -> Math.abs(alert.getLogReturn()) > 0.02)
                .map(Breach::getId)
                .toList();
        assertThat(spoilt.all(Topic.WITHDRAWALS))
                .flatExtracting(Withdrawal::getAlertIds)
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(ofPrint);
        assertThat(spoilt.all(Topic.OUTCOMES)).anyMatch(outcome -> outcome.getRealized() > 0.025);
        assertSameBounds(spoilt, clean);
    }

    @Test
    void shouldAlertOnALikelySplitAndLearnNothingFromIt() {
        Harness clean = new Harness(rules(Screening.DEFAULT)).send(session(bar -> 0));
        Harness split = restarting(rules(Screening.DEFAULT), session(wrong(0, 10_000, -Math.log(1.5))));

        assertThat(split.all(Topic.BREACHES.of(Measure.FALL)))
                .filteredOn(alert -> alert.getLogReturn() < -0.3)
                .isNotEmpty()
                .allSatisfy(alert -> assertThat(
                                MoveWords.of(List.of(AnyBreach.of(alert))).words())
                        .contains("(likely a 3-for-2 split)"));
        assertThat(split.all(Topic.FORECASTS)).isNotEmpty().isEqualTo(clean.all(Topic.FORECASTS));
        assertSameBounds(split, clean);
    }

    @Test
    void shouldAlertOnOtherCrashesWithoutAWordOfSplits() {
        for (IntToDoubleFunction crash : List.of(wrong(0, 10_000, Math.log(0.75)), wrong(90, 10_000, Math.log(0.5)))) {
            assertThat(new Harness(rules(Screening.DEFAULT))
                            .send(session(crash))
                            .all(Topic.BREACHES.of(Measure.FALL)))
                    .anyMatch(alert -> alert.getLogReturn() < -0.25)
                    .allMatch(alert -> alert.getLikelySplit() == null);
        }
    }

    @Test
    void shouldAlertOnARealFallAfterTwoBadPrintsUnderIdsOfItsOwn() {
        IntToDoubleFunction spoilt = bar -> wrong(20, 1, -0.7).applyAsDouble(bar)
                + wrong(50, 2, -0.7).applyAsDouble(bar)
                + wrong(200, 10_000, -0.05).applyAsDouble(bar);

        Harness run = restarting(rules(Screening.DEFAULT), session(spoilt));

        String id = "A/fall/" + Markets.date(SPOILT_DAY) + "/0.995";
        assertThat(run.all(Topic.BREACHES.of(Measure.FALL)))
                .extracting(Breach::getId, Breach::getMinute)
                .containsSubsequence(
                        tuple(id, at(SPOILT_DAY, 620)),
                        tuple(id + "/again1", at(SPOILT_DAY, 650)),
                        tuple(id + "/again2", at(SPOILT_DAY, 800)));
        assertThat(run.all(Topic.WITHDRAWALS))
                .flatExtracting(Withdrawal::getAlertIds)
                .contains(id, id + "/again1")
                .doesNotContain(id + "/again2");
    }

    /** Locked from the open, and after half an hour of trading. The producer leaves out all but 60 still bars. */
    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void shouldCountAndLearnADayThatIsLockedAtALimit(int tradedBars) {
        List<MinuteReturn> minutes = new ArrayList<>(only(index -> index < SPOILT_DAY * BARS_PER_DAY - 1));
        minutes.add(new MinuteReturn("A", at(SPOILT_DAY, 600), null, -0.1 / (tradedBars + 1)));
        for (int bar = 1; bar <= tradedBars + 60; bar++) {
            minutes.add(
                    new MinuteReturn("A", at(SPOILT_DAY, 600 + bar), bar <= tradedBars ? -0.1 / (tradedBars + 1) : 0));
        }

        Harness run = new Harness(rules(Screening.DEFAULT)).send(minutes).send("A", at(SPOILT_DAY + 1, 600), null);

        List<Forecast> falls = run.all(Topic.FORECASTS.of(Measure.FALL));
        assertThat(run.all(Topic.OUTCOMES.of(Measure.FALL)))
                .last()
                .satisfies(day -> assertThat(day.getRealized()).isCloseTo(0.1, withinPercentage(1e-6)));
        assertThat(highest(falls.get(falls.size() - 1))).isGreaterThan(1.2 * highest(falls.get(falls.size() - 2)));
        assertThat(run.all(Topic.OUTCOMES)).last().extracting(Outcome::getDay).isEqualTo(Markets.date(SPOILT_DAY - 1));
    }

    @Test
    void shouldAlertOnEveryMeasureWhenAMarketReopensAfterAYear() {
        Harness run = new Harness(rules(Screening.DEFAULT)).send(session(bar -> 0));

        run.send(List.of(new MinuteReturn("A", at(400, 600), null, -0.3))).send("A", at(400, 601), -0.05);

        for (Measure measure : List.of(Measure.FALL, Measure.JUMP, Measure.HOUR_JUMP)) {
            assertThat(run.all(Topic.BREACHES.of(measure)))
                    .extracting(Breach::getDay)
                    .contains(Markets.date(400));
        }
    }

    @Test
    void shouldMendABadPrintThatTheNextDayUndoesAtMidnight() {
        UnaryOperator<List<MinuteReturn>> acrossMidnight = minutes -> minutes.stream()
                .map(one -> new MinuteReturn(
                        "A", one.getMinute().plusSeconds(60 * 720), one.getLogReturn(), one.getGapReturn()))
                .toList();

        assertSameBounds(
                new Harness(rules(Screening.DEFAULT)).send(acrossMidnight.apply(session(wrong(119, 1, 0.03)))),
                new Harness(rules(Screening.DEFAULT)).send(acrossMidnight.apply(session(bar -> 0))));
    }

    @Test
    void shouldLearnFromAMoveThatLastsAndFromASpikeThatOnlyHalfReturns() {
        double clean = lastBound(new Harness(rules(Screening.DEFAULT)).send(session(bar -> 0)));
        IntToDoubleFunction lasting = wrong(90, 10_000, 0.015);

        for (IntToDoubleFunction move : List.of(
                lasting, bar -> lasting.applyAsDouble(bar) + wrong(90, 1, 0.015).applyAsDouble(bar))) {
            assertThat(lastBound(new Harness(rules(Screening.DEFAULT)).send(session(move))))
                    .isGreaterThan(1.25 * clean);
        }
    }

    @Test
    void shouldLeaveThePapersModelAsPublished() {
        Rules paper = Markets.rules(new PaperModel());

        assertThat(lastBound(new Harness(paper).send(session(wrong(90, 1, 0.03)))))
                .isGreaterThan(2 * lastBound(new Harness(paper).send(session(bar -> 0))));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 119, 239})
    void shouldRaiseNoAlertOnABadPrintIfToldToDropIt(int barOfDay) {
        List<MinuteReturn> withHeartbeats = session(wrong(barOfDay, 1, 0.03)).stream()
                .flatMap(bar -> Stream.of(
                        bar, bar, new MinuteReturn("A", bar.getMinute().plusSeconds(60), null)))
                .toList();

        Harness run = restarting(rules(DROP), withHeartbeats);

        for (Measure measure : Measure.values()) {
            assertThat(run.all(Topic.BREACHES.of(measure))).noneMatch(alert -> Math.abs(alert.getLogReturn()) > 0.02);
        }
        assertThat(run.all(Topic.DAILY_CURVES)).allMatch(day -> day.getReturnCount() == BARS_PER_DAY - 1);
    }

    @Test
    void shouldAlertOnAHeldMoveWithTheNextBarOrWhenNoneComes() {
        List<MinuteReturn> minutes = session(wrong(90, 10_000, -0.03));
        int move = SPOILT_DAY * BARS_PER_DAY + 89;
        Instant minute = minutes.get(move).getMinute();

        for (MinuteReturn next : List.of(minutes.get(move + 1), new MinuteReturn("A", minute.plusSeconds(120), null))) {
            Harness run = new Harness(rules(DROP)).send(minutes.subList(0, move + 1));
            assertThat(run.all(Topic.BREACHES))
                    .noneMatch(alert -> alert.getMinute().equals(minute));
            assertThat(run.send(List.of(next)).all(Topic.BREACHES))
                    .anyMatch(alert -> alert.getMinute().equals(minute) && alert.getLevel() == 0.995);
        }
    }

    @Test
    void shouldForecastAThinMarketFromDaysOfHalfItsUsualTrading() {
        Random random = new Random(2);
        List<MinuteReturn> thin = only(index -> random.nextInt(index / BARS_PER_DAY == 20 ? 8 : 2) == 0);

        Harness run = restarting(rules(Screening.DEFAULT), thin);

        assertThat(unusableDays(run)).containsExactly(0, 1, 2, 3, 20);
        assertThat(run.all(Topic.FORECASTS.of(Measure.FALL))).isNotEmpty();
        assertThat(unusableDays(new Harness(rules(Screening.NONE)).send(thin))).hasSize(DAYS - 1);
    }

    @Test
    void shouldKeepTheOrdinaryCountWhereMostDaysReachItOrTheBarsAreCoarse() {
        Harness mostlyFull = new Harness(rules(Screening.DEFAULT))
                .send(only(index -> index / BARS_PER_DAY % 10 != 7 || index % 5 > 0));
        Harness coarse = new Harness(rules(Screening.DEFAULT)).send(only(index -> index % 5 == 0));

        assertThat(unusableDays(mostlyFull)).containsExactly(7, 17, 27);
        assertThat(unusableDays(coarse)).hasSize(DAYS - 1);
    }

    @Test
    void shouldForecastEveryMeasureOfAShortSession() {
        Harness run = new Harness(rules(Screening.DEFAULT)).send(only(index -> index % BARS_PER_DAY < 119));

        assertThat(run.all(Topic.FORECASTS.of(Measure.HOUR_JUMP))).isNotEmpty();
        assertThat(run.all(Topic.FORECASTS.of(Measure.FALL))).isNotEmpty();
    }

    @Test
    void shouldAlertOnThreeTicksAndNeverOnOne() {
        Random random = new Random(3);
        List<MinuteReturn> minutes = new ArrayList<>();
        int ticks = 200;
        for (int bar = 0; bar < 60 * BARS_PER_DAY; bar++) {
            int step = bar == 59 * BARS_PER_DAY + 100
                    ? -3
                    : random.nextInt(4) > 0 ? 0 : random.nextInt(ticks + 200) < 200 ? 1 : -1;
            minutes.add(new MinuteReturn(
                    "A", at(bar / BARS_PER_DAY, bar % BARS_PER_DAY), Math.log1p((double) step / ticks)));
            ticks += step;
        }

        Harness run = new Harness(rules(Screening.DEFAULT)).send(minutes);

        for (Measure measure : List.of(Measure.JUMP, Measure.HOUR_JUMP)) {
            assertThat(run.all(Topic.BREACHES.of(measure)))
                    .isNotEmpty()
                    .allMatch(alert -> alert.getMinute().equals(at(59, 100)));
        }
    }

    private static List<MinuteReturn> only(IntPredicate isKept) {
        List<MinuteReturn> all = session(bar -> 0);
        return IntStream.range(0, all.size()).filter(isKept).mapToObj(all::get).toList();
    }

    private static List<Integer> unusableDays(Harness run) {
        List<DailyCurve> days = run.all(Topic.DAILY_CURVES);
        return IntStream.range(0, days.size())
                .filter(day -> !days.get(day).getUsable())
                .boxed()
                .toList();
    }

    /** Restarts at every record of the spoilt day and the next. */
    private static Harness restarting(Rules rules, List<MinuteReturn> minutes) {
        Harness run = new Harness(rules);
        for (MinuteReturn minute : minutes) {
            if (minute.getMinute().isAfter(at(SPOILT_DAY, 0))
                    && minute.getMinute().isBefore(at(SPOILT_DAY + 1, 610))) {
                run.restart();
            }
            run.send(List.of(minute));
        }
        return run;
    }

    private static void assertSameBounds(Harness spoilt, Harness clean) {
        for (Measure measure : Measure.values()) {
            List<Forecast> expected = clean.all(Topic.FORECASTS.of(measure));
            List<Forecast> actual = spoilt.all(Topic.FORECASTS.of(measure));
            assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
            for (int period = 0; period < expected.size(); period++) {
                assertThat(highest(actual.get(period)))
                        .as("%s at %s", measure, actual.get(period).getStart())
                        .isCloseTo(highest(expected.get(period)), withinPercentage(5));
            }
        }
    }

    private static double lastBound(Harness run) {
        List<Forecast> forecasts = run.all(Topic.FORECASTS);
        return highest(forecasts.get(forecasts.size() - 1));
    }

    private static double highest(Forecast forecast) {
        return forecast.getBounds().get(forecast.getBounds().size() - 1).getValueAtRisk();
    }

    private static Rules rules(Screening screening) {
        Rules base = Markets.rules(new CalibratedModel());
        return new Rules(base.model(), base.pairs(), base.levels(), base.calendars(), 100, 20, 1, 1, 200, 5000)
                .with(Measures.of(EnumSet.allOf(Measure.class)))
                .with(screening);
    }
}
