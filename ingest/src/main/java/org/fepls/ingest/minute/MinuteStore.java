package org.fepls.ingest.minute;

import java.util.function.BiConsumer;
import org.fepls.avro.Position;
import org.jspecify.annotations.Nullable;

/** Where the stage of minutes keeps its state. A key is a letter for its kind, and then a name. */
public interface MinuteStore {
    byte @Nullable [] get(String key);

    /** A null value deletes the key. */
    void put(String key, byte @Nullable [] value);

    /** Passes on the entries whose keys start with the prefix, each with the rest of its key. */
    void scan(String prefix, BiConsumer<String, byte[]> action);

    /** Writes a position so that a later release, whose positions have more fields, can read it. */
    byte[] encode(Position position);

    Position decode(byte[] position);
}
