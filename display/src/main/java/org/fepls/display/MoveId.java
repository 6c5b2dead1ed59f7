package org.fepls.display;

import java.time.Instant;
import org.fepls.avro.Breach;

/** What the alerts of one move share, whatever their measures and levels. People are shown them as one. */
public record MoveId(String pair, Instant minute) {
    public static MoveId of(Breach alert) {
        return new MoveId(alert.getPair(), alert.getMinute());
    }
}
