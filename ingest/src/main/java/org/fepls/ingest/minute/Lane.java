package org.fepls.ingest.minute;

import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** One partition of one of the user's topics. */
public record Lane(String topic, int partition) {
    /** Returns where a record stands, as the header of a rejected one says it. */
    public String place(long offset) {
        return topic + "/" + partition + "/" + offset;
    }

    void writeTo(StateWriter out) {
        out.text(topic).int32(partition);
    }

    static Lane readFrom(StateReader in) {
        return new Lane(in.text(), in.int32());
    }
}
