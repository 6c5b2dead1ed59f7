package org.fepls.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.RangeEffect;
import org.junit.jupiter.api.Test;

class RangeWordsTest {
    @Test
    void shouldNameASpanInItsLargestUnit() {
        assertThat(Stream.of(30, 120, 1440, 28_800).map(RangeWords::span))
                .containsExactly("30 minutes", "2 hours", "24 hours", "20 days");
    }

    @Test
    void shouldMultiplyTheRangesEffects() {
        assertThat(RangeWords.summary(List.of(new RangeEffect(30, 1.2, 1.0), new RangeEffect(120, 1.5, 0.9))))
                .contains("80% wider when the price is at the low", "10% narrower at their high");
        assertThat(RangeWords.summary(List.of(new RangeEffect(30, 1.0, 1.0)))).contains("no effect");
    }
}
