package org.fepls.ingest.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Base64;
import java.util.Objects;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes.Decimal;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.fepls.producer.file.internal.nested.FieldPath;
import org.fepls.producer.file.internal.nested.FlatRecord;
import org.fepls.producer.file.internal.nested.LogicalTypes;

/** Reads Avro of any schema into a {@link FlatRecord}. */
final class AvroRecords {
    private static final int MAX_DEPTH = 100;

    private final FlatRecord record;
    private BinaryDecoder in = DecoderFactory.get().binaryDecoder(new byte[0], null);

    /** No true length or count, nor their sum, is larger than the record. */
    private long room;

    AvroRecords(FlatRecord record) {
        this.record = record;
    }

    void read(Schema schema, byte[] bytes, int start) throws IOException {
        in = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, in);
        room = 2L * bytes.length;
        value(schema, FlatRecord.WHOLE, record.begin(), 0);
        if (!in.isEnd()) {
            throw new IOException("bytes are left over");
        }
    }

    private void value(Schema schema, int part, FieldPath path, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new IOException("it is nested too deeply");
        }
        switch (schema.getType()) {
            case RECORD -> {
                for (Schema.Field field : schema.getFields()) {
                    value(field.schema(), part, path.child(field.name()), depth + 1);
                }
            }
            case UNION -> value(schema.getTypes().get(in.readIndex()), part, path, depth);
            case ARRAY -> array(schema.getElementType(), part, path, depth + 1);
            case MAP -> {
                for (long count = in.readMapStart(); count > 0; count = in.mapNext()) {
                    for (int left = claim(count); left > 0; left--) {
                        value(schema.getValueType(), part, path.child(text()), depth + 1);
                    }
                }
            }
            default -> record.add(part, path, scalar(schema, path));
        }
    }

    private void array(Schema element, int part, FieldPath path, int depth) throws IOException {
        int place = 1;
        for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
            for (int left = claim(count); left > 0; left--) {
                Schema written = element.isUnion() ? element.getTypes().get(in.readIndex()) : element;
                switch (written.getType()) {
                    case RECORD, MAP -> value(written, record.open(part), path, depth);
                    case ARRAY -> value(written, record.open(part), path.child(FieldPath.ANY), depth);
                    default -> value(written, part, path.place(place++), depth);
                }
            }
        }
    }

    private String scalar(Schema schema, FieldPath path) throws IOException {
        return switch (schema.getType()) {
            case STRING -> text().strip();
            case INT, LONG -> {
                LogicalTypes.ofTime(typeName(schema)).ifPresent(decoder -> record.decode(path, decoder));
                yield Long.toString(in.readLong());
            }
            case DOUBLE -> LogicalTypes.number(in.readDouble());
            case FLOAT -> Float.toString(in.readFloat());
            case BOOLEAN -> Boolean.toString(in.readBoolean());
            case ENUM -> schema.getEnumSymbols().get(in.readEnum());
            case BYTES -> decimal(schema, bytes(in.readLong()));
            case FIXED -> decimal(schema, bytes(schema.getFixedSize()));
            default -> "";
        };
    }

    private static String typeName(Schema schema) {
        LogicalType type = schema.getLogicalType();
        return Objects.requireNonNullElse(schema.getProp("connect.name"), type == null ? "" : type.getName());
    }

    /** Other bytes are given as JSON would have them. */
    private static String decimal(Schema schema, byte[] bytes) {
        return schema.getLogicalType() instanceof Decimal decimal
                ? LogicalTypes.decimal(bytes, decimal.getScale())
                : Base64.getEncoder().encodeToString(bytes);
    }

    private String text() throws IOException {
        return new String(bytes(in.readLong()), UTF_8);
    }

    private byte[] bytes(long length) throws IOException {
        byte[] bytes = new byte[claim(length)];
        in.readFixed(bytes);
        return bytes;
    }

    private int claim(long length) throws IOException {
        if (length < 0 || length > room) {
            throw new IOException("a length is beyond its end");
        }
        room -= length;
        return (int) length;
    }
}
