package org.fepls.stream.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.MinuteReturn;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Markets;
import org.fepls.stream.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TradingHoursTest {
    private static final String NEW_YORK = "America/New_York 09:30-16:00";
    private static final String NEW_YORK_ALL_DAY = "America/New_York 00:00-24:00";
    private static final String CURRENCY = "America/New_York 17:00-17:00";
    private static final double CALM = 0.001;

    @ParameterizedTest
    @CsvSource({
        "America/New_York 09:30-16:00, 2024-03-08, 2024-03-08T14:30:00Z, 390, 390",
        "America/New_York 09:30-16:00, 2024-03-11, 2024-03-11T13:30:00Z, 390, 390",
        "America/New_York 00:00-24:00, 2024-03-10, 2024-03-10T05:00:00Z, 1380, 1440",
        "America/New_York 00:00-24:00, 2024-11-03, 2024-11-03T04:00:00Z, 1500, 1440",
        "America/New_York 17:00-17:00, 2024-03-10, 2024-03-09T22:00:00Z, 1380, 1440",
        "America/New_York 17:00-17:00, 2024-03-11, 2024-03-10T21:00:00Z, 1440, 1440",
        "America/Chicago 17:00-16:00, 2024-01-09, 2024-01-08T23:00:00Z, 1380, 1380",
        "America/Sao_Paulo 00:00-24:00, 2018-11-04, 2018-11-04T03:00:00Z, 1380, 1440",
        "Asia/Kolkata 9:15 – 15:30, 2024-01-09, 2024-01-09T03:45:00Z, 375, 375"
    })
    void shouldFollowTheLocalClock(String text, LocalDate date, Instant start, int minutes, int slots) {
        TradingHours hours = TradingHours.parse(text);
        Session session = new Session(date, start, start.plusSeconds(60L * minutes), slots);

        assertThat(hours.sessionAt(start)).isEqualTo(session);
        assertThat(hours.sessionAt(session.end().minusSeconds(60))).isEqualTo(session);
        assertThat(hours.sessionAt(session.end()).date()).isEqualTo(date.plusDays(1));
        assertThat(TradingHours.parse(hours.toString())).isEqualTo(hours);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"America/New_York 01:30-01:30", "America/New_York 02:30-02:30", "Australia/Lord_Howe 02:15-02:15"
            })
    void shouldLeaveNoMinuteBetweenDaysThatStartWhenTheClocksChange(String text) {
        TradingHours hours = TradingHours.parse(text);

        assertThat(LocalDate.of(2024, 1, 1).datesUntil(LocalDate.of(2025, 1, 1)))
                .allSatisfy(date -> assertThat(hours.sessionOn(date).end())
                        .isEqualTo(hours.sessionOn(date.plusDays(1)).start()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"09:30-16:00", "UTC 09:30", "UTC 09:60-16:00", "UTC 09:30-24:30", "Mars/Olympus 09:30-16:00"})
    void shouldShowAnExampleForHoursThatItCannotRead(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TradingHours.parse(text))
                .withMessageContaining(NEW_YORK);
    }

    @Test
    void shouldKeepALocalTimeInItsSlotAcrossDaylightSaving() {
        Harness harness = harness(NEW_YORK)
                .send("A", Instant.parse("2024-03-08T15:00:00Z"), 0.01)
                .send("A", Instant.parse("2024-03-11T14:00:00Z"), 0.02);

        assertThat(close(harness, "2024-03-12T00:00:00Z"))
                .extracting(
                        day -> day.getLogReturns().size(),
                        day -> day.getLogReturns().get(30))
                .containsExactly(tuple(390, 0.01), tuple(390, 0.02));
    }

    @Test
    void shouldLeaveTheSkippedHourOfAShortDayAtZero() {
        DailyCurve day = close(
                        harness(NEW_YORK_ALL_DAY).send(calm("2024-03-10T05:00:00Z", 1380)), "2024-03-11T04:00:00Z")
                .get(0);

        assertThat(day.getReturnCount()).isEqualTo(1380);
        assertThat(day.getLogReturns().subList(120, 180)).containsOnly(0.0);
        assertThat(day.getLogReturns().subList(180, 1440)).containsOnly(CALM);
    }

    @Test
    void shouldKeepTheLargerMoveOfARepeatedHour() {
        Harness harness = harness(NEW_YORK_ALL_DAY)
                .send("A", Instant.parse("2024-11-03T05:10:00Z"), -0.03)
                .send("A", Instant.parse("2024-11-03T05:20:00Z"), 0.01)
                .send("A", Instant.parse("2024-11-03T06:10:00Z"), 0.02)
                .send("A", Instant.parse("2024-11-03T06:20:00Z"), 0.04)
                .send("A", Instant.parse("2024-11-04T04:59:00Z"), 0.05);
        harness.restart();

        List<Double> curve = close(harness, "2024-11-04T05:00:00Z").get(0).getLogReturns();

        assertThat(List.of(curve.get(70), curve.get(80), curve.get(1439))).containsExactly(-0.03, 0.04, 0.05);
        assertThat(harness.rejected).isEmpty();
    }

    @Test
    void shouldUseAHalfDayOnlyIfItHasEnoughReturns() {
        Harness harness =
                harness(NEW_YORK).send(calm("2024-07-03T13:30:00Z", 210)).send(calm("2024-07-05T13:30:00Z", 199));

        List<DailyCurve> days = close(harness, "2024-07-06T00:00:00Z");

        assertThat(days)
                .as("the holiday between them is no day")
                .extracting(day -> day.getDay().getDayOfMonth(), DailyCurve::getUsable)
                .containsExactly(tuple(3, true), tuple(5, false));
        assertThat(days.get(0).getLogReturns().subList(210, 390)).containsOnly(0.0);
    }

    @Test
    void shouldKeepOneDayAcrossALunchBreak() {
        Harness harness = harness("Asia/Tokyo 09:00-15:30")
                .send(calm("2024-12-02T00:00:00Z", 150))
                .send(calm("2024-12-02T03:30:00Z", 180));

        assertThat(close(harness, "2024-12-03T00:00:00Z")).singleElement().satisfies(day -> {
            assertThat(day.getReturnCount()).isEqualTo(330);
            assertThat(day.getLogReturns().subList(150, 210)).containsOnly(0.0);
        });
    }

    @Test
    void shouldLeaveOutMovesOutsideTheHours() {
        Harness harness = harness(NEW_YORK).send(calm("2024-07-01T12:00:00Z", 600));

        assertThat(harness.all(Topic.DAILY_CURVES))
                .extracting(DailyCurve::getReturnCount)
                .containsExactly(390);
        assertThat(harness.rejected).isEmpty();
    }

    @Test
    void shouldCountSundayEveningToMonday() {
        Harness harness = harness(CURRENCY).send(calm("2024-07-07T21:00:00Z", 1441));

        assertThat(harness.all(Topic.DAILY_CURVES))
                .extracting(day -> day.getDay().getDayOfWeek(), DailyCurve::getReturnCount)
                .containsExactly(tuple(DayOfWeek.MONDAY, 1440));
    }

    @ParameterizedTest
    @CsvSource({"Asia/Tokyo 09:00-15:00, 0", "Europe/London 08:00-16:30, 1", "America/New_York 17:00-17:00, 1"})
    void shouldForecastFromTheCovariatesLatestDayThatHasEnded(String covariateHours, int daysBack) {
        TradingHours response = TradingHours.parse(NEW_YORK);
        TradingHours covariate = TradingHours.parse(covariateHours);
        Harness harness = new Harness(rules("A~B", new Calendars(response, Map.of("B", covariate))));
        Random random = new Random(1);
        // These weeks hold both America's and Europe's change of the clocks.
        for (LocalDate date :
                LocalDate.of(2024, 2, 1).datesUntil(LocalDate.of(2024, 4, 10)).toList()) {
            harness.send(minutes("A", response.sessionOn(date).start(), 200, CALM * (1 + random.nextDouble())));
            harness.send(minutes("B", covariate.sessionOn(date).start(), 200, CALM * (1 + random.nextDouble())));
        }

        assertThat(harness.all(Topic.SCORES))
                .hasSizeGreaterThan(40)
                .allSatisfy(score -> assertThat(score.getCovariateDay())
                        .isEqualTo(score.getDay().minusDays(daysBack)));
    }

    @ParameterizedTest
    @CsvSource({"Mon-Fri, 2024-07-08", "sun-thursday, 2024-07-07", "'Tue, Sat', 2024-07-06"})
    void shouldHaveDaysOnlyOnItsWeekdays(String weekdays, LocalDate afterFriday) {
        TradingHours hours = TradingHours.parse(CURRENCY + " " + weekdays);

        assertThat(hours.sessionAt(Instant.parse("2024-07-05T21:00:00Z")).date())
                .isEqualTo(afterFriday);
        assertThat(TradingHours.parse(hours.toString())).isEqualTo(hours);
        assertThatThrownBy(() -> TradingHours.parse(CURRENCY + " Mon-Fry"))
                .hasMessageContaining("'Fry' is not a weekday");
    }

    @ParameterizedTest
    @CsvSource({"'', 2024-07-05T21:15:00Z", "Mon-Fri, 2024-07-07T21:15:00Z"})
    void shouldStallOnlyWhenTheMarketShouldBeOpen(String weekdays, Instant stallsAt) {
        Silence silence = new Silence(Duration.ofMinutes(15));
        DayStage stage = new DayStage(CURRENCY + " " + weekdays);
        calm("2024-07-05T20:50:00Z", 10)
                .forEach(minute -> stage.send(minute, minute.getMinute().plusSeconds(60)));
        stage.timeOut(Instant.parse("2024-07-05T21:00:00Z"));

        stage.step(days ->
                assertThat(days.noteSilence(silence, stallsAt.minusSeconds(1))).isFalse());
        stage.step(days -> assertThat(days.noteSilence(silence, stallsAt)).isTrue());
    }

    private static Harness harness(String hours) {
        return new Harness(rules("A", new Calendars(TradingHours.parse(hours), Map.of())));
    }

    private static Rules rules(String pair, Calendars calendars) {
        Rules small = Markets.rules(new PaperModel(), pair);
        return new Rules(small.model(), small.pairs(), small.levels(), calendars, 30, 25, 1, 1, 200, 5000);
    }

    private static List<DailyCurve> close(Harness harness, String time) {
        return harness.send("A", Instant.parse(time), null).all(Topic.DAILY_CURVES);
    }

    private static List<MinuteReturn> calm(String from, int count) {
        return minutes("A", Instant.parse(from), count, CALM);
    }

    private static List<MinuteReturn> minutes(String symbol, Instant from, int count, double logReturn) {
        return IntStream.range(0, count)
                .mapToObj(minute -> new MinuteReturn(symbol, from.plusSeconds(60L * minute), logReturn))
                .toList();
    }
}
