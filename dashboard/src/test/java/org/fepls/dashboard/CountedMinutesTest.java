package org.fepls.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.fepls.avro.MinuteReturn;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CountedMinutesTest {
    private static final Instant OPEN = Instant.parse("2024-03-04T14:30:00Z");

    @Test
    void shouldStartThePathWithAllThatHappenedBeforeTheOpen() {
        CountedMinutes minutes = minutes(record(-90, -0.25, null), record(0, -0.5, null), record(1, 0.125, null));

        assertThat(minutes.pathTo(-0.625)).containsExactly(point(0, -0.75), point(1, -0.625));
    }

    @Test
    void shouldCountAGapOnceInThePathAndNotAsAReturn() {
        CountedMinutes minutes = minutes(
                record(0, 0.5, null), record(31, 0.125, null), record(30, null, -0.25), record(30, null, -0.25));

        assertThat(minutes.pathTo(0.375)).containsExactly(point(0, 0.5), point(30, 0.25), point(31, 0.375));
        assertThat(minutes.returnsUpTo(1))
                .extracting(CountedMinutes.Return::logReturn)
                .containsExactly(0.5, 0.125);
    }

    @Test
    void shouldLeaveOutWhatTheMonitorRejectsOrHasNotSeen() {
        CountedMinutes minutes = minutes(
                record(0, 0.5, null),
                record(1, Double.NaN, null),
                record(1, 0.25, null),
                record(1, 0.125, null),
                record(2, 1e300, null),
                record(3, 0.125, Double.NEGATIVE_INFINITY),
                record(4, null, null),
                record(61, 0.125, null));

        assertThat(minutes.pathTo(0.75)).containsExactly(point(0, 0.5), point(1, 0.75));
    }

    private static CountedMinutes minutes(MinuteReturn... records) {
        return new CountedMinutes(List.of(records), OPEN, OPEN.plusSeconds(3600));
    }

    private static MinuteReturn record(int minute, @Nullable Double logReturn, @Nullable Double gapReturn) {
        return new MinuteReturn("A", OPEN.plusSeconds(60L * minute), logReturn, gapReturn);
    }

    private static CountedMinutes.Point point(int minute, double change) {
        return new CountedMinutes.Point(OPEN.plusSeconds(60L * minute), change);
    }
}
