package org.fepls.stream.day;

import java.time.Instant;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Tells a feed from history, by when its minutes reach the broker. Only a feed can be said to have fallen silent. */
final class Liveness {
    /** A minute that reaches the broker this soon is on time. */
    private static final long ON_TIME_SECONDS = 15 * 60;

    /** A feed that is not on time has to keep the clock's pace for this long. */
    private static final long PACE_SECONDS = 45;

    private enum Kind {
        HISTORY,
        /** Late, but at the pace of the clock, as delayed quotes are. */
        DELAYED,
        /** Has been on time. Its time never goes back, so whatever follows is that feed, running late. */
        LIVE
    }

    private Kind kind;

    /** Of the record from which the pace is being measured, in epoch seconds: this is read for every minute. */
    private long markMinute;

    private long markReceivedAt;

    Liveness(Heard first) {
        this(isOnTime(first) ? Kind.LIVE : Kind.HISTORY, first);
    }

    private Liveness(Kind kind, Heard mark) {
        this.kind = kind;
        mark(mark);
    }

    static boolean isOnTime(Heard heard) {
        return heard.delaySeconds() <= ON_TIME_SECONDS;
    }

    boolean isFeed() {
        return kind != Kind.HISTORY;
    }

    void hear(Heard heard) {
        if (kind == Kind.LIVE || isOnTime(heard)) {
            kind = Kind.LIVE;
            return;
        }
        long clockSeconds = heard.receivedAt().getEpochSecond() - markReceivedAt;
        long marketSeconds = heard.minute().getEpochSecond() - markMinute;
        if (marketSeconds > 2 * clockSeconds + ON_TIME_SECONDS) {
            kind = Kind.HISTORY;
            mark(heard);
        } else if (clockSeconds >= PACE_SECONDS) {
            kind = Kind.DELAYED;
            mark(heard);
        }
    }

    void writeTo(StateWriter out) {
        new Heard(Instant.ofEpochSecond(markMinute), Instant.ofEpochSecond(markReceivedAt)).writeTo(out.constant(kind));
    }

    static Liveness readFrom(StateReader in) {
        return new Liveness(in.constant(Kind.values()), Heard.readFrom(in));
    }

    private void mark(Heard heard) {
        markMinute = heard.minute().getEpochSecond();
        markReceivedAt = heard.receivedAt().getEpochSecond();
    }
}
