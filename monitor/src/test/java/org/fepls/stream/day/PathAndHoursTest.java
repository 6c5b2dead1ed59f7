package org.fepls.stream.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.fepls.stream.Markets.at;
import static org.fepls.stream.Markets.date;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.day.DayEvent.Closed;
import org.fepls.stream.day.DayEvent.Peak;
import org.fepls.stream.internal.PathMinute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The changes are whole numbers, so that their sums are exact. */
class PathAndHoursTest {
    private final DayStage allDay = new DayStage("UTC 00:00-24:00").trusting().heartbeat(at(0, 0));
    private final DayStage exchange = new DayStage("UTC 03:45-10:00").trusting().heartbeat(at(0, 225));

    @Test
    void shouldTellEachNewLowAndHighOfThePath() {
        allDay.bar(at(0, 1), -1)
                .bar(at(0, 2), 3)
                .bar(at(0, 3), -2)
                .gap(at(0, 200), -4)
                .bar(at(0, 201), 1)
                .heartbeat(at(1, 0));

        assertThat(allDay.peaks(Measure.FALL))
                .extracting(Peak::minute, Peak::logReturn)
                .containsExactly(tuple(at(0, 1), -1.0), tuple(at(0, 200), -4.0));
        assertThat(allDay.peaks(Measure.RISE)).extracting(Peak::logReturn).containsExactly(2.0);
        assertThat(allDay.closed(Period.DAY)).extracting(Closed::swing).containsExactly(new Swing(4, 2, -3));
    }

    @Test
    void shouldKeepGapsOutOfJumpsAndHours() {
        allDay.gap(at(0, 200), -4).bar(at(0, 201), -1);

        assertThat(List.of(Measure.JUMP, Measure.HOUR_JUMP, Measure.HOUR_FALL))
                .allSatisfy(measure -> assertThat(allDay.peaks(measure))
                        .extracting(Peak::logReturn)
                        .containsExactly(-1.0));
    }

    @Test
    void shouldCountWhatHappensOutOfHoursOnceAtTheNextFirstBar() {
        exchange.bar(at(0, 599), 1).bar(at(0, 601), -9).bar(at(0, 601), -9).bar(at(0, 600), 2);
        exchange.heartbeat(at(1, 300)).heartbeat(at(2, 300));
        assertThat(exchange.peaks(Measure.FALL)).isEmpty();

        exchange.gap(at(3, 225), 1);

        assertThat(exchange.peaks(Measure.FALL))
                .extracting(Peak::minute, Peak::logReturn)
                .containsExactly(tuple(at(3, 225), -6.0));
        assertThat(exchange.progress(Period.DAY))
                .last()
                .extracting(DayEvent.Progress::previousDay)
                .isEqualTo(date(0));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void shouldAddThePathUpInTimeOrderHoweverItsMinutesCome(long seed) {
        Random random = new Random(seed);
        List<MinuteReturn> minutes = new ArrayList<>();
        double change = 0;
        double low = 0;
        double high = 0;
        for (int minute = 200; minute < 600; minute += 1 + random.nextInt(9)) {
            double step = random.nextInt(9) - 4;
            boolean isGap = random.nextInt(8) == 0;
            minutes.add(new MinuteReturn("A", at(1, minute), isGap ? null : step, isGap ? step : null));
            change += step;
            low = minute < 225 ? 0 : Math.min(low, change);
            high = minute < 225 ? 0 : Math.max(high, change);
        }
        minutes.addAll(List.copyOf(minutes.subList(0, 30)));
        Collections.shuffle(minutes, random);

        for (DayStage stage : List.of(exchange, new DayStage("UTC 03:45-10:00"))) {
            stage.bar(at(0, 226), 0).heartbeat(at(1, 0));
            minutes.forEach(minute -> stage.send(minute, at(9, 0)));
            stage.heartbeat(at(2, 0)).heartbeat(at(2, 1));

            assertThat(stage.closed(Period.DAY))
                    .extracting(Closed::swing)
                    .containsExactly(new Swing(Math.abs(low), high, change));
            assertThat(stage.rejected).isEmpty();
        }
    }

    @Test
    void shouldCountHoursFromTheStartOfTheDayAndEndWithAShortOne() {
        for (int minute = 226; minute < 600; minute++) {
            exchange.bar(at(0, minute), 1);
        }
        exchange.heartbeat(at(0, 600));

        assertThat(exchange.closed(Period.HOUR)).hasSize(7).last().satisfies(hour -> {
            assertThat(hour.session()).isEqualTo(new Session(date(0), at(0, 585), at(0, 600), 15));
            assertThat(hour.swing()).isEqualTo(new Swing(0, 15, 15));
        });
    }

    @Test
    void shouldNeedFiveMovesForAUsableHour() {
        IntStream.rangeClosed(1, 9).forEach(minute -> allDay.bar(at(0, minute), minute <= 4 ? 1 : 0));
        IntStream.rangeClosed(61, 65).forEach(minute -> allDay.bar(at(0, minute), 1));
        allDay.heartbeat(at(0, 120));

        assertThat(allDay.closed(Period.HOUR))
                .extracting(hour -> hour.session().start())
                .containsExactly(at(0, 60));
    }

    @Test
    void shouldCountAMinuteOfAClosedHourForTheDayAlone() {
        allDay.bar(at(0, 61), 1).bar(at(0, 59), 5);

        assertThat(allDay.peaks(Measure.JUMP)).extracting(Peak::logReturn).containsExactly(1.0, 5.0);
        assertThat(allDay.peaks(Measure.HOUR_JUMP)).extracting(Peak::logReturn).containsExactly(1.0);
        assertThat(allDay.step(SymbolDays::announce).progress(Period.HOUR))
                .last()
                .satisfies(progress ->
                        assertThat(progress.losses().latest()).contains(at(0, 59) + " came after its hour"));
    }

    @Test
    void shouldHandOnEachMinuteOnceWithItsPrice() {
        allDay.send(new MinuteReturn("A", at(0, 1), 0.5, null, 100.0), at(9, 0))
                .bar(at(0, 1), 0.5)
                .gap(at(0, 90), -0.25);

        assertThat(allDay.minutes)
                .extracting(PathMinute::minute, PathMinute::change, PathMinute::close)
                .containsExactly(tuple(at(0, 1), 0.5, 100.0), tuple(at(0, 90), -0.25, Double.NaN));
    }

    @Test
    void shouldLearnFromAllThatCameBeforeTheOpenInWhateverOrder() {
        exchange.bar(at(0, 226), 0.001).bar(at(1, 224), 0.125).bar(at(1, 223), 0.125);
        exchange.bar(at(1, 225), 0.125).bar(at(1, 300), 2).bar(at(1, 301), -2).heartbeat(at(2, 0));

        assertThat(exchange.closed(Period.DAY))
                .last()
                .extracting(day -> day.withoutBadPrints().swing())
                .isEqualTo(new Swing(0, 0.375, 0.375));
    }

    @Test
    void shouldRejectAGapThatIsNoNumber() {
        assertThat(allDay.gap(at(0, 99), Double.NaN).rejected).containsExactly("not-finite " + at(0, 99));
    }
}
