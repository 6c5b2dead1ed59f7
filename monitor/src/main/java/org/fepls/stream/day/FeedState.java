package org.fepls.stream.day;

import java.time.Instant;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What the clock has shown of a symbol's producer: whether it is a feed or history, since only a feed can fall silent, and
 * whether it has. None of it changes the path.
 */
final class FeedState {
    /** A feed that is not on time has to keep the clock's pace for this long. */
    private static final long PACE_SECONDS = 45;

    private enum Kind {
        HISTORY,
        /** Late, but at the pace of the clock, as delayed quotes are. */
        DELAYED,
        /** Has been on time. Its time never goes back, so whatever follows is that feed, running late. */
        LIVE
    }

    Heard heard;
    boolean isSilent;

    /** Up to when others need not wait for the symbol. Null unless it has timed out since it was last heard. */
    @Nullable
    Instant timedOutTo;

    private Kind kind;

    /** The record from which the pace is being measured. */
    private Heard mark;

    FeedState(Heard first) {
        heard = first;
        mark = first;
        kind = first.isOnTime() ? Kind.LIVE : Kind.HISTORY;
    }

    boolean isFeed() {
        return kind != Kind.HISTORY;
    }

    /** Tells whether this ends a silence. */
    boolean hear(Heard latest) {
        boolean wasAway = isSilent || timedOutTo != null;
        heard = latest;
        isSilent = false;
        timedOutTo = null;
        long clockSeconds =
                latest.receivedAt().getEpochSecond() - mark.receivedAt().getEpochSecond();
        long marketSeconds = latest.minute().getEpochSecond() - mark.minute().getEpochSecond();
        boolean isRushing = marketSeconds > 2 * clockSeconds + Heard.ON_TIME_SECONDS;
        if (kind == Kind.LIVE || latest.isOnTime()) {
            kind = Kind.LIVE;
        } else if (isRushing || clockSeconds >= PACE_SECONDS) {
            kind = isRushing ? Kind.HISTORY : Kind.DELAYED;
            mark = latest;
        }
        return wasAway;
    }

    void writeTo(StateWriter out) {
        heard.writeTo(out);
        mark.writeTo(out.constant(kind));
        out.flag(isSilent).optional(timedOutTo, (time, writer) -> writer.instant(time));
    }

    static FeedState readFrom(StateReader in) {
        FeedState feed = new FeedState(Heard.readFrom(in));
        feed.readPace(in);
        feed.isSilent = in.flag();
        feed.timedOutTo = in.optional(StateReader::instant);
        return feed;
    }

    void readPace(StateReader in) {
        kind = in.constant(Kind.values());
        mark = Heard.readFrom(in);
    }
}
