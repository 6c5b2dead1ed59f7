package org.fepls.stream.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.fepls.stream.Markets.at;
import static org.fepls.stream.Markets.calm;
import static org.fepls.stream.Markets.date;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.fepls.avro.Breach;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.Forecast;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Score;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Markets;
import org.fepls.stream.Rules;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.MemoryStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairMonitorTest {
    private static final Rules SELF = Markets.rules(new PaperModel());
    private static final Rules CROSS = Markets.rules(new PaperModel(), "A~B");

    @Test
    void shouldForecastAsSoonAsTheSampleIsFullAndTheDayOpens() {
        Harness harness = new Harness(SELF).send(calm("A", 0, 26));
        assertThat(harness.status().getState()).isEqualTo(PairState.WARMING_UP);
        assertThat(harness.status().getSampleSize()).isEqualTo(24);

        harness.send("A", at(26, 0), null);

        assertThat(harness.all(Topic.FORECASTS)).extracting(Forecast::getDay).containsExactly(date(26));
        assertThat(harness.status().getState()).isEqualTo(PairState.MONITORING);
    }

    @Test
    void shouldAlertOnceForEachLevelInTheMinuteOfTheMove() {
        Harness harness = new Harness(SELF).send(calm("A", 0, 27));
        assertThat(harness.all(Topic.BREACHES)).as("a move equal to the VaR").isEmpty();

        harness.send("A", at(26, 100), -0.02).send("A", at(26, 101), 0.05);

        assertThat(harness.all(Topic.BREACHES))
                .extracting(Breach::getId, Breach::getHighestLevel, Breach::getMinute, Breach::getLogReturn)
                .containsExactly(
                        tuple("A/2021-03-27/0.95", 0.995, at(26, 100), -0.02),
                        tuple("A/2021-03-27/0.98", 0.995, at(26, 100), -0.02),
                        tuple("A/2021-03-27/0.995", 0.995, at(26, 100), -0.02));
    }

    @Test
    void shouldMonitorAThinDayButKeepItOutOfTheSample() {
        Harness harness = new Harness(SELF)
                .send(calm("A", 0, 26))
                .send("A", at(26, 5), 0.02)
                .send("A", at(27, 0), null);

        assertThat(harness.all(Topic.BREACHES)).hasSize(3);
        assertThat(harness.all(Topic.OUTCOMES)).isEmpty();
        assertThat(harness.status().getSampleSize()).isEqualTo(25);
    }

    @Test
    void shouldHoldAnAlertBackUntilTheCovariateReachesItsDay() {
        Harness harness =
                new Harness(CROSS).send(calm("B", 0, 26)).send(calm("A", 0, 26)).send("A", at(26, 5), 0.02);
        assertThat(harness.all(Topic.BREACHES)).isEmpty();
        assertThat(harness.status().getWaitingFor()).containsExactly("B");

        harness.send("B", at(26, 0), null);

        assertThat(harness.all(Topic.BREACHES)).extracting(Breach::getMinute).containsOnly(at(26, 5));
    }

    @Test
    void shouldLearnFromACovariateDayForSevenDaysAndForecastFromItForThirtyOne() {
        Harness harness = new Harness(CROSS)
                .send(calm("B", 0, 22))
                .send(calm("A", 0, 60))
                .send("B", at(34, 0), null)
                .send("B", at(47, 0), null)
                .send("B", at(60, 0), null);

        assertThat(harness.status().getSampleSize()).isEqualTo(21 + 7);
        assertThat(harness.all(Topic.SCORES)).extracting(Score::getCovariateDay).containsOnly(date(21));
        assertThat(harness.all(Topic.SCORES)).last().extracting(Score::getDay).isEqualTo(date(21 + 31));
        assertThat(harness.status().getState()).isEqualTo(PairState.WAITING_FOR_COVARIATE);
    }

    @Test
    void shouldMonitorTheDayAfterALongClosureAndLearnNothingFromIt() {
        Rules rules = changed(Markets.rules(new CalibratedModel()), 1, 3, 5000);
        Function<Double, Harness> reopeningWith = move -> new Harness(rules)
                .send(calm("A", 0, 29))
                .send(calm("A", 39, 1))
                .send("A", at(39, 100), move)
                .send("A", at(40, 0), null);

        Harness crash = reopeningWith.apply(-0.04);

        assertThat(crash.all(Topic.BREACHES)).extracting(Breach::getId).contains("A/" + date(39) + "/0.995");
        assertThat(crash.all(Topic.OUTCOMES))
                .last()
                .extracting(Outcome::getDay, Outcome::getRealized)
                .containsExactly(date(39), 0.04);
        assertThat(crash.all(Topic.FORECASTS))
                .extracting(Forecast::getSampleSize)
                .containsExactly(25, 26, 27, 28, 28);
        assertThat(crash.all(Topic.DIRECTIONS))
                .as("the refit that was due is made for that day, and is due again")
                .extracting(FittedDirection::getDay)
                .containsExactly(date(26), date(39), date(40));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldAlertOnceOnMinutesThatComeAfterATimeOutHasClosedTheirDay(boolean isCovariateBehind) {
        Harness harness = new Harness(CROSS)
                .send(calm("B", 0, isCovariateBehind ? 26 : 29))
                .send(calm("A", 0, 27));
        harness.timeOut("A", at(27, 0)).timeOut("A", at(28, 0)).restart();

        harness.send("A", at(26, 900), 0.02).restart();
        harness.send("A", at(26, 901), 0.03).send("A", at(27, 5), 0.04).send("A", at(28, 1), 0.0001);
        harness.send(calm("B", 29, 1));

        assertThat(harness.rejected).isEmpty();
        assertThat(harness.all(Topic.BREACHES))
                .hasSize(6)
                .extracting(Breach::getDay, Breach::getMinute)
                .containsOnly(tuple(date(26), at(26, 900)), tuple(date(27), at(27, 5)));
    }

    @Test
    void shouldPublishAnOutcomeAtATimeOutAndAgainOnlyIfLateMinutesChangeIt() {
        Harness harness = new Harness(SELF).send(calm("A", 0, 27)).timeOut("A", at(27, 0));
        assertThat(harness.all(Topic.OUTCOMES)).extracting(Outcome::getRealized).containsExactly(0.001);

        harness.send("A", at(26, 900), 0.02).send(calm("A", 27, 1)).timeOut("A", at(28, 0));
        harness.send(calm("A", 28, 1));

        assertThat(harness.all(Topic.OUTCOMES))
                .extracting(Outcome::getDay, Outcome::getRealized)
                .containsExactly(tuple(date(26), 0.001), tuple(date(26), 0.02), tuple(date(27), 0.001));
    }

    @Test
    void shouldLearnFromACovariatesWholeDayOnceItsLateMinutesHaveCome() {
        Function<Boolean, Forecast> lastForecast = isLate -> {
            Harness harness = new Harness(CROSS).send(calm("B", 0, 20)).send(calm("A", 0, 20));
            if (isLate) {
                harness.timeOut("B", at(20, 0)).send(calm("A", 20, 1));
            }
            harness.send("B", at(19, 900), 0.05).send(calm("B", 20, 8));
            harness.send(calm("A", 20, 1)).send("A", at(20, 900), 0.04).send(calm("A", 21, 7));
            return harness.all(Topic.FORECASTS).get(1);
        };

        assertThat(lastForecast.apply(true)).isEqualTo(lastForecast.apply(false));
    }

    @Test
    void shouldSayThatACovariateNeverAppearedAndBoundWhatItHolds() {
        Harness harness = new Harness(changed(CROSS, 1, 1, 5)).send(calm("A", 0, 20));

        assertThat(harness.status())
                .extracting(
                        PairStatus::getState,
                        PairStatus::getWaitingFor,
                        PairStatus::getHeldDays,
                        PairStatus::getDroppedDays)
                .containsExactly(PairState.WAITING_FOR_COVARIATE, List.of("B"), 5, 15L);
    }

    @Test
    void shouldRefitOnScheduleAndForecastEveryDay() {
        Harness harness = new Harness(changed(SELF, 1, 3, 5000)).send(calm("A", 0, 33));

        assertThat(harness.all(Topic.DIRECTIONS))
                .extracting(FittedDirection::getDay)
                .containsExactly(date(26), date(29), date(32));
        assertThat(harness.all(Topic.FORECASTS))
                .extracting(Forecast::getSampleSize)
                .containsExactly(25, 26, 27, 28, 29, 30, 30);
    }

    @Test
    void shouldSampleByTheStrideAndStillMonitorEveryDay() {
        Harness harness = new Harness(changed(SELF, 2, 1, 5000)).send(calm("A", 0, 54));

        assertThat(harness.all(Topic.FORECASTS))
                .extracting(Forecast::getSampleSize)
                .containsExactly(25, 25, 26, 26);
    }

    @Test
    void shouldWriteAFewCurvesForARefitAndNotTheSample() {
        MemoryStore memory = new MemoryStore();
        AtomicLong written = new AtomicLong();
        Harness harness = new Harness(SELF, new MemoryStore(), new ByteStore() {
                    @Override
                    public byte[] get(byte[] key) {
                        return memory.get(key);
                    }

                    @Override
                    public void put(byte[] key, byte[] value) {
                        written.addAndGet(value.length);
                        memory.put(key, value);
                    }

                    @Override
                    public void delete(byte[] key) {
                        memory.delete(key);
                    }

                    @Override
                    public void scan(byte[] first, byte[] last, BiConsumer<byte[], byte[]> action) {
                        memory.scan(first, last, action);
                    }
                })
                .send(calm("A", 0, 40));
        written.set(0);

        harness.send(calm("A", 40, 1));

        // The covariate's day, the sample's new day and the direction, in a sample of 30.
        assertThat(written.get() / (1440 * Double.BYTES)).isEqualTo(3);
    }

    private static Rules changed(Rules rules, int stride, int refitEvery, int maxHeldDays) {
        return new Rules(
                rules.model(),
                rules.pairs(),
                rules.levels(),
                rules.calendars(),
                rules.windowDays(),
                rules.minSampleDays(),
                stride,
                refitEvery,
                rules.minReturnsPerDay(),
                maxHeldDays);
    }
}
