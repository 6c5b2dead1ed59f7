package org.fepls.schemas.wire;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.LogicalType;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaId;
import org.fepls.schemas.registry.SchemaRegistry;
import org.jspecify.annotations.Nullable;

/** Reads Confluent's wire format, written with any schema that resolves to the topic's. Not thread-safe. */
public final class WireDecoder<V extends SpecificRecord> {
    /** Where newer Confluent clients can name the schema. The value is then the Avro body alone. */
    public static final String SCHEMA_HEADER = "__value_schema_id";

    /** Spares the registry a producer that sends an unknown id with every record. */
    private static final Duration UNKNOWN_ID_KEPT_FOR = Duration.ofSeconds(2);

    private final Topic<V> topic;
    private final @Nullable String subject;
    private final SchemaRegistry registry;
    private final Map<SchemaId, BodyReader<V>> readers = new HashMap<>();
    private final BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(new byte[0], null);
    private @Nullable BodyReader<V> reader;
    private int readerSchemaId;
    private @Nullable SchemaId unknownId;
    private long askAgainAtNanos;

    @FunctionalInterface
    private interface BodyReader<V> {
        V read(byte[] bytes, int bodyStart) throws IOException;
    }

    /** Makes a decoder that does not know its topic's subject, and so has less to judge the registry by. */
    public WireDecoder(Topic<V> topic, SchemaRegistry registry) {
        this.topic = topic;
        this.subject = null;
        this.registry = registry;
    }

    public WireDecoder(Topic<V> topic, TopicNames names, SchemaRegistry registry) {
        this.topic = topic;
        this.subject = names.subject(topic);
        this.registry = registry;
    }

    /**
     * Decodes one value.
     *
     * @throws UndecodableException if the fault is in the bytes; a fault of the registry is thrown as it comes
     */
    public V decode(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length < WireEncoder.HEADER_BYTES || bytes[0] != 0) {
            throw new UndecodableException("the value does not start with a zero byte and a schema id");
        }
        int schemaId = ByteBuffer.wrap(bytes).getInt(1);
        if (reader == null || schemaId != readerSchemaId) {
            reader = readers.computeIfAbsent(new SchemaId.Serial(schemaId), this::readerFor);
            readerSchemaId = schemaId;
        }
        return read(reader, bytes, WireEncoder.HEADER_BYTES);
    }

    /** Decodes a record's value, whether it names its schema there or in a header. */
    public V decode(byte @Nullable [] bytes, Headers headers) {
        Header named = headers.lastHeader(SCHEMA_HEADER);
        return bytes == null || named == null || named.value() == null
                ? decode(bytes)
                : read(readers.computeIfAbsent(idIn(named.value()), this::readerFor), bytes, 0);
    }

    private static SchemaId idIn(byte[] header) {
        return SchemaId.of(header)
                .orElseThrow(() ->
                        new UndecodableException("the header " + SCHEMA_HEADER + " holds neither a GUID nor an id"));
    }

    private V read(BodyReader<V> body, byte[] bytes, int bodyStart) {
        try {
            return body.read(bytes, bodyStart);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new UndecodableException("the body does not match its schema ("
                    + (e.getMessage() == null ? "it ends early" : e.getMessage()) + ")");
        }
    }

    private String schemaText(SchemaId id) {
        if (!id.equals(unknownId) || System.nanoTime() - askAgainAtNanos > 0) {
            Optional<String> text = registry.writerSchema(id, subject);
            if (text.isPresent()) {
                return text.get();
            }
            unknownId = id;
            askAgainAtNanos = System.nanoTime() + UNKNOWN_ID_KEPT_FOR.toNanos();
        }
        throw new UndecodableException("the registry has no Avro schema with " + id);
    }

    private BodyReader<V> readerFor(SchemaId schemaId) {
        String text = schemaText(schemaId);
        Schema written;
        try {
            written = new Schema.Parser().parse(text);
        } catch (RuntimeException e) {
            return refusing("the schema with " + schemaId + " does not parse");
        }
        if (written.getType() != Schema.Type.RECORD) {
            return refusing("the schema with " + schemaId + " is not a record");
        }
        Optional<String> otherUnit = fieldInAnotherUnit(written);
        if (otherUnit.isPresent()) {
            return refusing(otherUnit.get());
        }
        Optional<MinuteReturnReader> direct =
                topic == Topic.MINUTE_RETURNS ? MinuteReturnReader.of(written) : Optional.empty();
        if (direct.isPresent()) {
            MinuteReturnReader minutes = direct.get();
            return (bytes, bodyStart) -> readMinuteReturn(minutes, bytes, bodyStart);
        }
        SpecificDatumReader<V> reader = new SpecificDatumReader<>(written, topic.schema(), AvroModel.DATA);
        return (bytes, bodyStart) -> {
            // Skipping allocates nothing, so a length that claims gigabytes fails before any memory is taken for it.
            GenericDatumReader.skip(written, bodyOf(bytes, bodyStart));
            requireEnd(decoder.isEnd());
            return reader.read(null, bodyOf(bytes, bodyStart));
        };
    }

    /** Avro itself would read microseconds as milliseconds without a word. */
    private Optional<String> fieldInAnotherUnit(Schema written) {
        for (Schema.Field ours : topic.schema().getFields()) {
            Schema.Field theirs = written.getField(ours.name());
            LogicalType unit = theirs == null ? null : theirs.schema().getLogicalType();
            LogicalType ourUnit = ours.schema().getLogicalType();
            if (unit != null && ourUnit != null && !unit.getName().equals(ourUnit.getName())) {
                return Optional.of(ours.name() + " must be " + ourUnit.getName() + ", not " + unit.getName());
            }
        }
        return Optional.empty();
    }

    private V readMinuteReturn(MinuteReturnReader minutes, byte[] bytes, int bodyStart) throws IOException {
        ByteBuffer body = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(bodyStart);
        V value = topic.type().cast(minutes.read(body));
        requireEnd(!body.hasRemaining());
        return value;
    }

    private static void requireEnd(boolean isAtEnd) throws IOException {
        if (!isAtEnd) {
            throw new IOException("bytes are left over");
        }
    }

    private BinaryDecoder bodyOf(byte[] bytes, int bodyStart) {
        return DecoderFactory.get().binaryDecoder(bytes, bodyStart, bytes.length - bodyStart, decoder);
    }

    private BodyReader<V> refusing(String reason) {
        return (bytes, bodyStart) -> {
            throw new IOException(reason);
        };
    }
}
