package org.fepls.ingest.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.Schema;
import org.fepls.producer.file.internal.nested.FlatRecord;
import org.fepls.producer.file.internal.nested.JsonRecords;
import org.fepls.schemas.registry.SchemaId;
import org.fepls.schemas.registry.SchemaRegistry;
import org.jspecify.annotations.Nullable;

/** Turns a key or a value into rows, be it JSON, Avro with a registry's id, or JSON with such an id. */
final class Decoder {
    private static final int ID_BYTES = 5;
    private static final int MAX_SCHEMAS = 1000;

    /** Spares the registry a producer that sends an unknown id with every record. */
    private static final Duration NO_SCHEMA_KEPT_FOR = Duration.ofSeconds(10);

    private final SchemaRegistry registry;
    private final FlatRecord record = new FlatRecord();
    private final JsonRecords json = new JsonRecords(record);
    private final AvroRecords avro = new AvroRecords(record);
    private final Map<SchemaId, Answer> schemas = new HashMap<>();
    private String format = "";

    private record Answer(@Nullable Schema schema, long atNanos) {
        boolean isCurrent() {
            return schema != null || System.nanoTime() - atNanos < NO_SCHEMA_KEPT_FOR.toNanos();
        }
    }

    Decoder(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** Returns the rows, which the next call reuses. A fault of the registry is thrown as it comes. */
    FlatRecord decode(byte[] bytes, byte @Nullable [] schemaHeader) {
        boolean hasId = schemaHeader == null && bytes.length > ID_BYTES && bytes[0] == 0;
        int start = hasId ? ID_BYTES : 0;
        if (!hasId && schemaHeader == null) {
            return ofJson(bytes, start);
        }
        Optional<SchemaId> id = SchemaId.of(schemaHeader == null ? Arrays.copyOf(bytes, start) : schemaHeader);
        Schema schema = id.map(this::schemaOf).orElse(null);
        if (schema != null) {
            return ofAvro(schema, bytes, start);
        }
        if (bytes[start] == '{' || bytes[start] == '[') {
            return ofJson(bytes, start);
        }
        throw new UnusableException(
                Rejection.UNDECODABLE,
                "the value is no JSON, and the registry has no Avro schema with "
                        + id.map(SchemaId::toString).orElse("the id in its header") + ". Check --registry");
    }

    /** Returns the format of what was decoded last. */
    String format() {
        return format;
    }

    private FlatRecord ofJson(byte[] bytes, int start) {
        format = "JSON";
        try (JsonParser in = JsonRecords.PARSERS.createParser(bytes, start, bytes.length - start)) {
            json.readAll(in);
            return record;
        } catch (IOException e) {
            String flaw = e instanceof JsonProcessingException parsing ? JsonRecords.flawOf(parsing) : "not text";
            throw new UnusableException(
                    Rejection.UNDECODABLE, "the value is neither JSON (" + flaw + ") nor Avro with a schema's id");
        }
    }

    private FlatRecord ofAvro(Schema schema, byte[] bytes, int start) {
        format = "Avro";
        try {
            avro.read(schema, bytes, start);
            return record;
        } catch (IOException | RuntimeException e) {
            throw new UnusableException(
                    Rejection.UNDECODABLE,
                    "the value does not match its schema (" + Objects.toString(e.getMessage(), "it ends early") + ")");
        }
    }

    private @Nullable Schema schemaOf(SchemaId id) {
        Answer answer = schemas.get(id);
        if (answer == null || !answer.isCurrent()) {
            if (schemas.size() == MAX_SCHEMAS) {
                schemas.clear();
            }
            answer = new Answer(
                    registry.writerSchema(id, null).map(Decoder::parse).orElse(null), System.nanoTime());
            schemas.put(id, answer);
        }
        return answer.schema();
    }

    private static @Nullable Schema parse(String text) {
        try {
            return new Schema.Parser().setValidateDefaults(false).parse(text);
        } catch (RuntimeException noAvro) {
            return null;
        }
    }
}
