package org.fepls.stream.day;

import java.time.Instant;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What the clock has shown of a symbol's producer. None of it changes the path. */
final class FeedState {
    final Liveness liveness;
    Heard heard;
    boolean isSilent;

    /** Up to when others need not wait for the symbol. Null unless it has timed out since it was last heard. */
    @Nullable
    Instant timedOutTo;

    FeedState(Heard heard, Liveness liveness) {
        this.heard = heard;
        this.liveness = liveness;
    }

    /** Tells whether this ends a silence. */
    boolean hear(Heard latest) {
        boolean wasAway = isSilent || timedOutTo != null;
        heard = latest;
        liveness.hear(latest);
        isSilent = false;
        timedOutTo = null;
        return wasAway;
    }

    void writeTo(StateWriter out) {
        heard.writeTo(out);
        liveness.writeTo(out);
        out.flag(isSilent).optional(timedOutTo, (time, writer) -> writer.instant(time));
    }

    static FeedState readFrom(StateReader in) {
        FeedState feed = new FeedState(Heard.readFrom(in), Liveness.readFrom(in));
        feed.isSilent = in.flag();
        feed.timedOutTo = in.optional(StateReader::instant);
        return feed;
    }
}
