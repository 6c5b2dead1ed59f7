package org.fepls.stream.day;

import java.time.Instant;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The latest minute that a symbol's producer sent, and when the broker took it. */
public record Heard(Instant minute, Instant receivedAt) {
    /** A minute that reaches the broker this soon is on time. */
    static final long ON_TIME_SECONDS = 15 * 60;

    static Heard of(Arrival arrival) {
        return new Heard(arrival.minute(), arrival.receivedAt());
    }

    long delaySeconds() {
        return receivedAt.getEpochSecond() - minute.getEpochSecond();
    }

    boolean isOnTime() {
        return delaySeconds() <= ON_TIME_SECONDS;
    }

    void writeTo(StateWriter out) {
        out.instant(minute).instant(receivedAt);
    }

    static Heard readFrom(StateReader in) {
        return new Heard(in.instant(), in.instant());
    }
}
