package org.fepls.stream.kafka;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Stores a value that would not fit a record of the changelog in parts, as the day of a very wide book can need. Its
 * own key then holds a zero, with which no format starts, and the count of the parts.
 */
final class LargeValues {
    static final int PART_BYTES = 512 * 1024;

    /** No other key starts with it. */
    private static final byte PART = (byte) 0xff;

    private static final int STUB_BYTES = 1 + Integer.BYTES;

    private final KeyValueStore<Bytes, byte[]> store;

    /** By the key of the whole. Null until the first write. */
    private @Nullable Map<Bytes, Integer> partCounts;

    LargeValues(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    /** Adds the writes that store the value, or that delete it for null. */
    void write(Bytes key, byte @Nullable [] value, List<KeyValue<Bytes, byte[]>> batch) {
        int countBefore = Objects.requireNonNullElse(partCounts().remove(key), 0);
        int count = 0;
        if (value == null || value.length <= PART_BYTES) {
            batch.add(KeyValue.pair(key, value));
        } else {
            for (int from = 0; from < value.length; from += PART_BYTES) {
                byte[] part = Arrays.copyOfRange(value, from, Math.min(value.length, from + PART_BYTES));
                batch.add(KeyValue.pair(partKey(key, count++), part));
            }
            batch.add(KeyValue.pair(
                    key, ByteBuffer.allocate(STUB_BYTES).putInt(1, count).array()));
            partCounts().put(key, count);
        }
        for (int index = count; index < countBefore; index++) {
            batch.add(KeyValue.pair(partKey(key, index), null));
        }
    }

    /** Returns the whole of which the key holds these bytes. */
    byte[] whole(Bytes key, byte[] stored) {
        if (stored.length != STUB_BYTES || stored[0] != 0) {
            return stored;
        }
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (int index = 0; index < ByteBuffer.wrap(stored).getInt(1); index++) {
            whole.writeBytes(store.get(partKey(key, index)));
        }
        return whole.toByteArray();
    }

    private Map<Bytes, Integer> partCounts() {
        if (partCounts == null) {
            partCounts = new HashMap<>();
            try (KeyValueIterator<Bytes, byte[]> parts = store.range(Bytes.wrap(new byte[] {PART}), null)) {
                while (parts.hasNext()) {
                    byte[] key = parts.next().key.get();
                    partCounts.merge(
                            Bytes.wrap(Arrays.copyOfRange(key, 1, key.length - Integer.BYTES)), 1, Integer::sum);
                }
            }
        }
        return partCounts;
    }

    private static Bytes partKey(Bytes key, int index) {
        return Bytes.wrap(ByteBuffer.allocate(1 + key.get().length + Integer.BYTES)
                .put(PART)
                .put(key.get())
                .putInt(index)
                .array());
    }
}
