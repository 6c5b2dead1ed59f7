package org.fepls.stream.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.stream.internal.Alarm;
import org.junit.jupiter.api.Test;

class AlarmTest {
    private static final Risk LOW = new Risk(new Level(0.95), 1, 2);
    private static final Risk HIGH = new Risk(new Level(0.995), 3, 4);
    private static final List<Risk> RISKS = List.of(LOW, HIGH);

    @Test
    void shouldGoOffAboveEachLevelAndAtEachDoublingOfTheHighest() {
        assertThat(Alarm.between(0, 3, RISKS, true)).containsExactly(new Alarm(LOW, 1));
        assertThat(Alarm.between(3, 6, RISKS, true)).containsExactly(new Alarm(HIGH, 1), new Alarm(HIGH, 2));
        assertThat(Alarm.between(6, 11.9, RISKS, true)).isEmpty();
        assertThat(Alarm.between(11.9, 30, RISKS, true)).containsExactly(new Alarm(HIGH, 4), new Alarm(HIGH, 8));
    }

    @Test
    void shouldGoOffOnlyOnceForEachLevelWithoutMultiples() {
        assertThat(Alarm.between(0, 30, RISKS, false)).containsExactly(new Alarm(LOW, 1), new Alarm(HIGH, 1));
    }
}
