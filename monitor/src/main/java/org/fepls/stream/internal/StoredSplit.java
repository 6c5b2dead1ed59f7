package org.fepls.stream.internal;

import org.fepls.avro.Split;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The bytes of a split. */
public final class StoredSplit {
    private StoredSplit() {}

    public static void write(Split split, StateWriter out) {
        out.instant(split.getTime()).float64(split.getRatio());
    }

    public static Split read(StateReader in) {
        return new Split(in.instant(), in.float64());
    }
}
