package org.fepls.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fepls.estimator.Curve;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link StateWriter} wrote, field by field in the same order. */
public final class StateReader {
    private final ByteBuffer buffer;
    private final StateFormat format;

    public StateReader(byte[] value) {
        buffer = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
        format = StateFormat.numbered(buffer.get());
    }

    /** Returns the format that the value was written in. */
    public StateFormat format() {
        return format;
    }

    /** Reads one of an enum's constants. */
    public <E extends Enum<E>> E constant(E[] constants) {
        int index = buffer.get();
        if (index >= constants.length) {
            throw new IncompatibleStateException("The state was written by a later release of fepls");
        }
        return constants[index];
    }

    public boolean flag() {
        return buffer.get() != 0;
    }

    public int int32() {
        return buffer.getInt();
    }

    public long int64() {
        return buffer.getLong();
    }

    public double float64() {
        return buffer.getDouble();
    }

    public Instant instant() {
        return Instant.ofEpochMilli(int64());
    }

    public LocalDate date() {
        return LocalDate.ofEpochDay(int64());
    }

    public byte[] bytes() {
        byte[] value = new byte[int32()];
        buffer.get(value);
        return value;
    }

    public short[] shorts() {
        short[] values = new short[int32()];
        buffer.asShortBuffer().get(values);
        buffer.position(buffer.position() + values.length * Short.BYTES);
        return values;
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }

    public Curve curve() {
        double[] values = new double[int32()];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + values.length * Double.BYTES);
        return Curve.sharing(values);
    }

    public Curve floats() {
        double[] values = new double[int32()];
        for (int point = 0; point < values.length; point++) {
            values[point] = buffer.getFloat();
        }
        return Curve.sharing(values);
    }

    public <T> @Nullable T optional(Function<StateReader, T> reader) {
        return flag() ? reader.apply(this) : null;
    }

    /** Reads a list of keys, each with its value. */
    public <K, V> Map<K, V> map(Function<StateReader, K> key, Function<StateReader, V> value) {
        Map<K, V> entries = new HashMap<>();
        for (int left = int32(); left > 0; left--) {
            entries.put(key.apply(this), value.apply(this));
        }
        return entries;
    }

    public <T> List<T> list(Function<StateReader, T> reader) {
        int size = int32();
        List<T> values = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            values.add(reader.apply(this));
        }
        return values;
    }
}
