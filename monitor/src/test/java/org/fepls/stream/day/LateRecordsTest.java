package org.fepls.stream.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.stream.Markets.at;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.day.DayEvent.Peak;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LateRecordsTest {
    private static final Silence SILENCE = new Silence(Duration.ofMinutes(15));

    private final DayStage stage = new DayStage("UTC 00:00-24:00");

    @Test
    void shouldCutTheSameHoursAsIfNoTimeOutHadComeBetween() {
        DayStage undisturbed = new DayStage("UTC 00:00-24:00");
        for (int minute = 1200; minute < 3 * 1440; minute += 7) {
            if (minute == 1207) {
                undisturbed.bar(at(0, 1201), 1);
                stage.bar(at(0, 1201), 1).timeOut(at(1, 0)).timeOut(at(2, 0));
            }
            undisturbed.bar(at(0, minute), (minute % 11 - 5) / 1e4);
            stage.bar(at(0, minute), (minute % 11 - 5) / 1e4);
        }

        assertThat(stage.rejected).isEmpty();
        assertThat(stage.closed(Period.HOUR)).hasSize(51).isEqualTo(undisturbed.closed(Period.HOUR));
        for (Measure measure : Measure.values()) {
            assertThat(stage.peaks(measure)).as(measure.label()).isEqualTo(undisturbed.peaks(measure));
        }
    }

    @Test
    void shouldRejectAMinuteOfATimedOutDayOnceTheProducerIsPastIt() {
        stage.bar(at(0, 1), 1)
                .bar(at(0, 2), 1)
                .timeOut(at(1, 0))
                .bar(at(1, 1), 1)
                .bar(at(1, 2), 1)
                .bar(at(0, 3), 9);

        assertThat(stage.rejected).containsExactly("closed-day " + at(0, 3));
        assertThat(stage.step(SymbolDays::announce).progress(Period.DAY))
                .last()
                .satisfies(progress -> assertThat(progress.losses().count()).isOne());
    }

    @Test
    void shouldEndTheHoursOfASilentSymbolOnlyIfAnotherWaitsForThem() {
        DayStage covariate = new DayStage("UTC 00:00-24:00", "B~A");
        for (DayStage each : List.of(stage, covariate)) {
            sendPaced(each, 0, 0, 1, 2);
        }

        stage.step(days -> assertThat(days.dueTimeOut(SILENCE, at(0, 75))).isEmpty());
        covariate.step(days -> assertThat(days.dueTimeOut(SILENCE, at(0, 75))).contains(at(0, 60)));
    }

    @Test
    void shouldNotCarryAMoveBeforeTheOpenIntoTheDayAfterAnOutage() {
        DayStage exchange = new DayStage("UTC 10:00-11:00").trusting();
        exchange.bar(at(0, 598), 0).bar(at(0, 599), -0.25).timeOut(at(0, 660));
        exchange.bar(at(0, 600), -0.125).bar(at(1, 600), -0.0625);

        assertThat(exchange.peaks(Measure.FALL)).extracting(Peak::logReturn).containsExactly(-0.375, -0.0625);
    }

    /** One minute on, within the hour, later in the day, just over its end, and days or weeks ahead. */
    @ParameterizedTest
    @ValueSource(ints = {1324, 1340, 1400, 1440, 2000, 10 * 1440, 20 * 1440})
    void shouldLoseOnlyTheRecordWhoseStampIsWrong(int wrongMinute) {
        DayStage heartbeatAhead = new DayStage("UTC 00:00-24:00");
        DayStage without = new DayStage("UTC 00:00-24:00");
        for (int minute = 1320; minute < 1500; minute++) {
            if (minute == 1323) {
                stage.bar(at(0, wrongMinute), 0.25);
                heartbeatAhead.heartbeat(at(0, wrongMinute));
            } else {
                for (DayStage each : List.of(stage, heartbeatAhead, without)) {
                    each.bar(at(0, minute), minute / 1e7);
                }
            }
        }

        assertThat(stage.rejected).containsExactly("stray " + at(0, wrongMinute));
        Predicate<DayEvent> isResult = event -> !(event instanceof DayEvent.Progress);
        assertThat(stage.events)
                .filteredOn(isResult)
                .isEqualTo(without.events.stream().filter(isResult).toList());
        assertThat(heartbeatAhead.events).isEqualTo(without.events);
    }

    @Test
    void shouldBelieveABarAfterAGapOnceALaterRecordOrTheClockBearsItOut() {
        stage.send(new MinuteReturn("A", at(0, 1), 1.0), at(4, 0));
        stage.send(new MinuteReturn("A", at(3, 7), 2.0), at(4, 0));
        stage.send(new MinuteReturn("A", at(3, 8), 3.0), at(4, 0));
        stage.send(new MinuteReturn("A", at(5, 0), 4.0), at(5, 1));
        stage.send(new MinuteReturn("A", at(60, 0), 5.0), at(60, 1));

        assertThat(stage.rejected).isEmpty();
        assertThat(stage.peaks(Measure.JUMP)).extracting(Peak::logReturn).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
    }

    @Test
    void shouldBelieveTheLastBarOfABacklogWhenNothingContradictsItForTenSeconds() {
        Instant sentAt = at(9, 0);
        Stream.of(0, 1, 500).forEach(minute -> stage.send(new MinuteReturn("A", at(0, minute), minute + 1.0), sentAt));
        Function<Integer, Arrival> timeOutAfter =
                seconds -> Arrival.of(new MinuteReturn("A", at(0, 1), null), sentAt.plusSeconds(seconds), new byte[0])
                        .asTimeOut();

        stage.step(days -> assertThat(days.dueEndOfWait(sentAt.plusSeconds(9))).isEmpty());
        stage.step(days -> days.acceptWarily(timeOutAfter.apply(9)));
        assertThat(stage.peaks(Measure.JUMP)).hasSize(2);

        stage.step(days -> assertThat(days.dueEndOfWait(sentAt.plusSeconds(10))).contains(at(0, 1)));
        stage.step(days -> days.acceptWarily(timeOutAfter.apply(10)));
        assertThat(stage.peaks(Measure.JUMP)).last().extracting(Peak::minute).isEqualTo(at(0, 500));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 25, 600})
    void shouldNoticeWhenAFeedStopsHoweverLateItRuns(int delayMinutes) {
        sendPaced(stage, delayMinutes, 1, 2, 3);

        stage.step(days ->
                assertThat(days.noteSilence(SILENCE, at(0, delayMinutes + 17))).isFalse());
        stage.step(days ->
                assertThat(days.noteSilence(SILENCE, at(0, delayMinutes + 18))).isTrue());
        stage.step(days ->
                assertThat(days.dueTimeOut(SILENCE, at(1, delayMinutes + 14))).isEmpty());
        stage.step(days ->
                assertThat(days.dueTimeOut(SILENCE, at(1, delayMinutes + 15))).contains(at(1, 0)));
    }

    @Test
    void shouldNotTakeHistoryThatComesInTwoPartsForAFeed() {
        IntStream.range(0, 200)
                .forEach(minute -> stage.send(new MinuteReturn("A", at(0, minute), 1.0), at(9, minute / 100)));

        stage.step(days -> assertThat(days.noteSilence(SILENCE, at(20, 0))).isFalse());
    }

    private static void sendPaced(DayStage to, int delayMinutes, int... minutes) {
        for (int minute : minutes) {
            to.send(new MinuteReturn("A", at(0, minute), 1.0), at(0, minute + delayMinutes));
        }
    }
}
