package org.fepls.stream.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.stream.Markets.at;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fepls.avro.Breach;
import org.fepls.avro.MinuteReturn;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Markets;
import org.fepls.stream.Measures;
import org.junit.jupiter.api.Test;

class UsualDayTest {

    private final Harness run =
            new Harness(Markets.rules(new CalibratedModel(), "A", "A~B").with(Measures.of(Set.of(Measure.FALL))));

    /** Of the last 250 days, 126 fall by 1.2% and 124 rise by 3.6%. The 40 before them rise too. */
    @Test
    void shouldGiveAnAlertTheMedianOfTheLast250DaysHoweverLongItIsHeld() {
        for (int day = 0; day < 290; day++) {
            sendDay(day, day < 164 ? 0.003 : -0.001);
        }
        run.restart();
        run.send(List.of(new MinuteReturn("A", at(290, 0), -0.2, null, 81.5)));
        IntStream.range(291, 300).forEach(day -> sendDay(day, 0.003));
        run.send(Markets.calm("B", 0, 300));

        assertThat(alertsAt(at(290, 0))).extracting(Breach::getPair).contains("A", "A~B");
        assertThat(alertsAt(at(290, 0))).allSatisfy(alert -> {
            assertThat(alert.getUsualDay()).isCloseTo(0.012, within(1e-8));
            assertThat(alert.getPrice()).isEqualTo(81.5);
            assertThat(alert.getTopLevel()).isEqualTo(0.995);
        });
    }

    @Test
    void shouldNameNoPriceForAFallThatALateBarDeepens() {
        IntStream.range(0, 40).forEach(day -> sendDay(day, -0.001));
        run.send(List.of(
                new MinuteReturn("A", at(40, 1), -0.001, null, 81.4),
                new MinuteReturn("A", at(40, 0), -0.1, null, 81.5)));

        assertThat(alertsAt(at(40, 0)))
                .isNotEmpty()
                .extracting(Breach::getPrice)
                .containsOnlyNulls();
    }

    private void sendDay(int day, double eachReturn) {
        IntStream.range(0, Markets.RETURNS_PER_DAY).forEach(minute -> run.send("A", at(day, minute), eachReturn));
    }

    private List<Breach> alertsAt(Instant minute) {
        return run.all(Topic.BREACHES.of(Measure.FALL)).stream()
                .filter(alert -> alert.getMinute().equals(minute))
                .toList();
    }
}
