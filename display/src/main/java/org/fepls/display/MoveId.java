package org.fepls.display;

import java.time.Instant;

/** What the alerts of one move share, whatever their measures and levels. People are shown them as one. */
public record MoveId(Target target, Instant minute) {
    public static MoveId of(AnyBreach alert) {
        return new MoveId(alert.target(), alert.minute());
    }
}
