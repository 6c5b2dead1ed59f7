package org.fepls.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.fepls.avro.PairStatus;
import org.junit.jupiter.api.Test;

class HeldPairsTest {
    private static final Instant NOW = Instant.parse("2024-01-01T12:00:00Z");

    private final HeldPairs held = new HeldPairs(Duration.ofMinutes(15));

    @Test
    void shouldTellALivePairOnceTheAppWouldHaveClosedItsCovariatesDay() {
        held.update(status("jump", 1, NOW), NOW);
        held.update(status("fall", 1, NOW), NOW);

        assertThat(held.current(NOW.plus(Duration.ofMinutes(15)))).isEmpty();
        assertThat(held.current(NOW.plus(Duration.ofDays(1))))
                .containsExactly(new HeldPairs.Held("A~B", List.of("B"), NOW));

        held.update(status("jump", 0, NOW), NOW);
        held.update(status("fall", 0, NOW), NOW);
        assertThat(held.current(NOW.plus(Duration.ofDays(1)))).isEmpty();
    }

    @Test
    void shouldSayNothingOfHistory() {
        held.update(status("jump", 1, NOW.minus(Duration.ofDays(9))), NOW);

        assertThat(held.current(NOW.plus(Duration.ofDays(1)))).isEmpty();
    }

    private static PairStatus status(String measure, int heldDays, Instant lastMinute) {
        PairStatus status = new PairStatus();
        status.put("pair", "A~B");
        status.put("measure", measure);
        status.put("heldDays", heldDays);
        status.put("waitingFor", List.of("B"));
        status.put("lastMinute", lastMinute);
        status.put("lastReceivedAt", NOW);
        return status;
    }
}
