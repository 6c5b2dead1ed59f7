package org.fepls.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.fepls.estimator.Curve;
import org.jspecify.annotations.Nullable;

/** Writes a stored value: the format's version in one byte, then its fields, little-endian and without names. */
public final class StateWriter {
    private ByteBuffer buffer;

    public StateWriter() {
        this(128);
    }

    public StateWriter(int expectedBytes) {
        buffer = ByteBuffer.allocate(expectedBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(StateFormat.WRITTEN.number());
    }

    public StateWriter flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    /** Writes the constant's position, so its enum may only grow at the end. */
    @SuppressWarnings("EnumOrdinal") // A name would be most of a peak's bytes.
    public StateWriter constant(Enum<?> value) {
        room(1).put((byte) value.ordinal());
        return this;
    }

    public StateWriter int32(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public StateWriter int64(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public StateWriter float64(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    /** Writes the values without their count. */
    public StateWriter float64s(double[] values, int from, int count) {
        room(count * Double.BYTES).asDoubleBuffer().put(values, from, count);
        buffer.position(buffer.position() + count * Double.BYTES);
        return this;
    }

    public StateWriter instant(Instant value) {
        return int64(value.toEpochMilli());
    }

    public StateWriter date(LocalDate value) {
        return int64(value.toEpochDay());
    }

    public StateWriter bytes(byte[] value) {
        int32(value.length).room(value.length).put(value);
        return this;
    }

    public StateWriter shorts(short[] values) {
        int32(values.length).room(values.length * Short.BYTES).asShortBuffer().put(values);
        buffer.position(buffer.position() + values.length * Short.BYTES);
        return this;
    }

    public StateWriter text(String value) {
        return bytes(value.getBytes(UTF_8));
    }

    public StateWriter curve(Curve value) {
        return int32(value.size()).float64s(value.toArray(), 0, value.size());
    }

    /** Writes a curve in half the room. Only values that a float can hold are read back as they were. */
    public StateWriter floats(Curve value) {
        int32(value.size()).room(value.size() * Float.BYTES);
        for (int point = 0; point < value.size(); point++) {
            buffer.putFloat((float) value.get(point));
        }
        return this;
    }

    public <T> StateWriter optional(@Nullable T value, BiConsumer<T, StateWriter> writer) {
        flag(value != null);
        if (value != null) {
            writer.accept(value, this);
        }
        return this;
    }

    public <T> StateWriter list(Collection<T> values, BiConsumer<T, StateWriter> writer) {
        int32(values.size());
        values.forEach(value -> writer.accept(value, this));
        return this;
    }

    /** Ends the value. */
    public byte[] toBytes() {
        return buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), buffer.position()) : buffer.array();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(2 * buffer.capacity(), buffer.position() + bytes);
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }
}
