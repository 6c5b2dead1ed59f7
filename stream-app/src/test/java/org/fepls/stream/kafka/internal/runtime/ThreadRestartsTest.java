package org.fepls.stream.kafka.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.errors.StreamsException;
import org.fepls.stream.state.IncompatibleStateException;
import org.junit.jupiter.api.Test;

class ThreadRestartsTest {
    private final ThreadRestarts restarts = new ThreadRestarts();

    @Test
    void shouldOutlastAnyNumberOfTimeOuts() {
        assertThat(tries(new TimeoutException("no broker"), Duration.ZERO)).isEqualTo(100);
    }

    @Test
    void shouldGiveUpOnAnErrorThatKeepsComing() {
        assertThat(tries(new IllegalStateException(), Duration.ofSeconds(1))).isEqualTo(5);
    }

    @Test
    void shouldForgetErrorsThatAreFarApart() {
        assertThat(tries(new IllegalStateException(), Duration.ofHours(1))).isEqualTo(100);
    }

    @Test
    void shouldNotTryAgainWhatCannotPass() {
        assertThat(tries(new IncompatibleStateException("another model"), Duration.ZERO))
                .isZero();
        assertThat(tries(new OutOfMemoryError(), Duration.ZERO)).isZero();
    }

    private long tries(Throwable cause, Duration apart) {
        return IntStream.range(0, 100)
                .takeWhile(count -> restarts.isWorthTrying(
                        new StreamsException(cause), Instant.EPOCH.plus(apart.multipliedBy(count))))
                .count();
    }
}
