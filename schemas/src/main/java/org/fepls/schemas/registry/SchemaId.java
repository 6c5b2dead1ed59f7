package org.fepls.schemas.registry;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;

/** How a record names the schema that it was written with. */
public sealed interface SchemaId {
    /** Reads a zero and a number, or a one and a GUID. */
    static Optional<SchemaId> of(byte[] written) {
        ByteBuffer bytes = ByteBuffer.wrap(written);
        if (written.length == 1 + 2 * Long.BYTES && written[0] == 1) {
            return Optional.of(new Guid(new UUID(bytes.getLong(1), bytes.getLong(1 + Long.BYTES))));
        }
        return written.length == 1 + Integer.BYTES && written[0] == 0
                ? Optional.of(new Serial(bytes.getInt(1)))
                : Optional.empty();
    }

    /** The usual id, which counts up within one registry. */
    record Serial(int number) implements SchemaId {
        @Override
        public String toString() {
            return "id " + number;
        }
    }

    /** What newer Confluent clients can put in a header instead. */
    record Guid(UUID guid) implements SchemaId {
        @Override
        public String toString() {
            return "GUID " + guid;
        }
    }
}
