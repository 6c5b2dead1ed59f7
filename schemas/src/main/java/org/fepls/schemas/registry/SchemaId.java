package org.fepls.schemas.registry;

import java.util.UUID;

/** How a record names the schema that it was written with. */
public sealed interface SchemaId {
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
