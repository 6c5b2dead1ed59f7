package org.fepls.schemas.registry;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a serde needs of a schema registry. */
public interface SchemaRegistry {
    /** A schema as a subject holds it, with its references written out. */
    record Registered(int id, String schema) {}

    /** Returns the schema's id, registering it under the subject if it is new there. */
    int register(String subject, String schema);

    /** Returns the Avro schema with this id, or nothing if the registry says that it has none. */
    Optional<String> schema(int id);

    /**
     * Returns the Avro schema that a record names, or nothing if the record is at fault.
     *
     * @param subject that of the record's topic, if it is known
     * @throws RegistryOutageException if the registry may be at fault, as when it has lost schemas that it should have
     */
    default Optional<String> writerSchema(SchemaId id, @Nullable String subject) {
        return id instanceof SchemaId.Serial serial ? schema(serial.number()) : Optional.empty();
    }

    /** Returns the subject's latest Avro schema, if it has one. */
    default Optional<Registered> latest(String subject) {
        return Optional.empty();
    }
}
