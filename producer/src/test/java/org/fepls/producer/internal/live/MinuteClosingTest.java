package org.fepls.producer.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.fepls.producer.internal.live.MinuteClosing.Progress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The minute in question runs from second 600 to second 660. */
class MinuteClosingTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        // heard at, the symbol's stamp, then each of two parts' stamp and the time up to which it has been read
        "all stamps have passed,          9000, 665, 665, 0,    665, 0,    true",
        "one part is behind,              9000, 665, 665, 0,    664, 0,    false",
        "the symbol is behind the others, 9000, 630, 900, 0,    900, 0,    false",
        "the part behind is at its end,   9000, 665, 665, 0,    0,   9005, true",
        "history has only just paused,    9000, 630, 630, 9004, 630, 9004, false",
        "history has ended,               9000, 630, 630, 9005, 630, 9005, true",
        "a halt and the clock is early,   630,  630, 630, 664,  630, 664,  false",
        "a halt and the clock has passed, 630,  630, 630, 665,  700, 665,  true",
        "a halt and one part is unread,   630,  630, 630, 665,  630, 600,  false"
    })
    void shouldCloseOnceEachPartHasPassed(
            String name, long heard, long symbol, long stamp1, long read1, long stamp2, long read2, boolean isClosed) {
        MinuteClosing closing = new MinuteClosing(Duration.ofSeconds(5), 0);
        closing.hear(10, heard * 1000);
        closing.see(List.of(
                new Progress(stamp1 * 1_000_000, read1 * 1000), new Progress(stamp2 * 1_000_000, read2 * 1000)));

        assertThat(closing.isClosed(10, symbol * 1_000_000)).isEqualTo(isClosed);
    }
}
