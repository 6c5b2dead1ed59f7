package org.fepls.schemas.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.fepls.avro.MinuteReturn;

/**
 * Reads the Avro body of a minute in our own layout. Nearly every record is one, and setting Avro's decoder up for each
 * takes longer than reading it.
 */
final class MinuteReturnReader {
    private MinuteReturnReader() {}

    /**
     * Reads from the buffer's position, and leaves it after the body.
     *
     * @param body little-endian, and backed by an array
     */
    static MinuteReturn read(ByteBuffer body) throws IOException {
        long symbolLength = readLong(body);
        if (symbolLength < 0 || symbolLength > body.remaining()) {
            throw new IOException("the symbol claims " + symbolLength + " bytes");
        }
        String symbol = new String(body.array(), body.arrayOffset() + body.position(), (int) symbolLength, UTF_8);
        body.position(body.position() + (int) symbolLength);
        Instant minute = Instant.ofEpochMilli(readLong(body));
        long branch = readLong(body);
        if (branch != 0 && branch != 1) {
            throw new IOException("logReturn is neither null nor a double");
        }
        return new MinuteReturn(symbol, minute, branch == 0 ? null : body.getDouble());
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
