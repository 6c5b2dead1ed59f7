package org.fepls.schemas.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Split;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Avro body of a minute in our own layout. Nearly every record is one, and setting Avro's decoder up for each
 * takes longer than reading it.
 */
record MinuteReturnReader(int fields) {
    private static final Schema CURRENT = MinuteReturn.getClassSchema();

    /** The first release ended with {@code logReturn}. */
    private static final int FEWEST_FIELDS = 3;

    /** Returns a reader if the schema is ours, of this release or an earlier one. */
    static Optional<MinuteReturnReader> of(Schema written) {
        long fingerprint = SchemaNormalization.parsingFingerprint64(written);
        return IntStream.rangeClosed(FEWEST_FIELDS, CURRENT.getFields().size())
                .filter(count -> fingerprint == SchemaNormalization.parsingFingerprint64(firstFields(count)))
                .mapToObj(MinuteReturnReader::new)
                .findFirst();
    }

    private static Schema firstFields(int count) {
        List<Schema.Field> fields = CURRENT.getFields().stream()
                .limit(count)
                .map(field -> new Schema.Field(field, field.schema()))
                .toList();
        return Schema.createRecord(CURRENT.getName(), null, CURRENT.getNamespace(), false, fields);
    }

    /**
     * Reads from the buffer's position, and leaves it after the body.
     *
     * @param body little-endian, and backed by an array
     */
    MinuteReturn read(ByteBuffer body) throws IOException {
        long symbolLength = readLong(body);
        if (symbolLength < 0 || symbolLength > body.remaining()) {
            throw new IOException("the symbol claims " + symbolLength + " bytes");
        }
        String symbol = new String(body.array(), body.arrayOffset() + body.position(), (int) symbolLength, UTF_8);
        body.position(body.position() + (int) symbolLength);
        Instant minute = Instant.ofEpochMilli(readLong(body));
        Double logReturn = readOptionalDouble(body, "logReturn");
        Double gapReturn = fields > FEWEST_FIELDS ? readOptionalDouble(body, "gapReturn") : null;
        Double close = fields > FEWEST_FIELDS + 1 ? readOptionalDouble(body, "close") : null;
        Split split = fields > FEWEST_FIELDS + 2 && isPresent(body, "split", "record")
                ? new Split(Instant.ofEpochMilli(readLong(body)), body.getDouble())
                : null;
        return new MinuteReturn(symbol, minute, logReturn, gapReturn, close, split);
    }

    private static @Nullable Double readOptionalDouble(ByteBuffer body, String field) throws IOException {
        return isPresent(body, field, "double") ? body.getDouble() : null;
    }

    private static boolean isPresent(ByteBuffer body, String field, String type) throws IOException {
        long branch = readLong(body);
        if (branch != 0 && branch != 1) {
            throw new IOException(field + " is neither null nor a " + type);
        }
        return branch == 1;
    }

    /** Seven bits to a byte, lowest first, with the sign in the lowest bit. */
    private static long readLong(ByteBuffer body) throws IOException {
        long bits = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = body.get();
            bits |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (bits >>> 1) ^ -(bits & 1);
            }
        }
        throw new IOException("a number has more than ten bytes");
    }
}
