package org.fepls.producer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fepls.producer.BarSource;
import org.fepls.producer.MergedBars;
import org.fepls.producer.simulation.SimulatedMarket;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
    private static final Instant END = START.plus(Duration.ofDays(10));

    private final BarSource market = new MergedBars(List.of(
            new SimulatedMarket(List.of("OLD"), 1, START, END),
            new SimulatedMarket(List.of("NEW"), 2, START.plus(Duration.ofDays(4)), END)));

    @Test
    void shouldEndWhenTheFirstSymbolHasItsDays() {
        assertThat(firstMinuteAfter(new WarmUp(market, Set.of(), Set.of(), 3, 60)))
                .isEqualTo("2024-01-03T01:00:00Z");
    }

    @Test
    void shouldGoOnUntilEachNamedSymbolHasItsDays() {
        assertThat(firstMinuteAfter(new WarmUp(market, Set.of(), Set.of("OLD", "NEW"), 3, 60)))
                .isEqualTo("2024-01-07T01:00:00Z");
    }

    @Test
    void shouldGoOnUntilALaterFileHasBegun() {
        assertThat(firstMinuteAfter(new WarmUp(market, Set.of("OLD", "NEW"), Set.of(), 3, 60)))
                .isBetween("2024-01-05T00:00:00Z", "2024-01-05T00:01:00Z");
    }

    private Instant firstMinuteAfter(WarmUp warmUp) {
        assertThat(Stream.generate(warmUp::next).takeWhile(Objects::nonNull).count())
                .isPositive();
        return market.next().minute();
    }
}
