package org.fepls.ingest.minute;

import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * How far a lane has been read.
 *
 * @param stampMicros that of its latest quote, or 0 if there has been none
 */
public record LaneProgress(long nextOffset, long stampMicros) {
    static final LaneProgress START = new LaneProgress(0, 0);

    LaneProgress followedBy(LaneProgress next) {
        return next.stampMicros == 0 ? new LaneProgress(next.nextOffset, stampMicros) : next;
    }

    void writeTo(StateWriter out) {
        out.int64(nextOffset).int64(stampMicros);
    }

    static LaneProgress readFrom(StateReader in) {
        return new LaneProgress(in.int64(), in.int64());
    }
}
