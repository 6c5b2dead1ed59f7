package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.fepls.stream.state.ByteStore;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka Streams store as the rules see it. Writes wait for {@link #flush}, which must come before each commit, so
 * that a key that changes many times is written once.
 *
 * <p>Streams' own record cache would do that too, but each of its entries keeps an input record alive, uncounted.
 */
final class StreamsStore implements ByteStore {
    static final int MAX_WAITING_BYTES = 2 << 20;

    /** What a value counts for while its bytes have yet to be made. */
    private static final int LAZY_BYTES = 64;

    private final KeyValueStore<Bytes, byte[]> store;
    private final LargeValues largeValues;
    private final Map<Bytes, Write> waiting = new HashMap<>();
    private int waitingBytes;

    private static final class Write {
        /** Whether the store behind is known not to have the key. */
        final boolean isNewKey;

        /** Null stands for a deletion. */
        @Nullable
        Supplier<byte[]> value;

        int countedBytes;

        Write(boolean isNewKey) {
            this.isNewKey = isNewKey;
        }

        byte @Nullable [] bytes() {
            return value == null ? null : value.get();
        }
    }

    StreamsStore(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
        largeValues = new LargeValues(store);
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        Bytes wrapped = Bytes.wrap(key);
        Write write = waiting.get(wrapped);
        if (write != null) {
            return write.bytes();
        }
        byte[] stored = store.get(wrapped);
        return stored == null ? null : largeValues.whole(wrapped, stored);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        write(key, () -> value, value.length, false);
    }

    @Override
    public void putLazily(byte[] key, Supplier<byte[]> value) {
        write(key, value, LAZY_BYTES, false);
    }

    @Override
    public void addLazily(byte[] key, Supplier<byte[]> value) {
        write(key, value, LAZY_BYTES, true);
    }

    @Override
    public void delete(byte[] key) {
        write(key, null, 0, false);
    }

    @Override
    public void scan(byte[] first, byte[] last, BiConsumer<byte[], byte[]> action) {
        flush();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(Bytes.wrap(first), Bytes.wrap(last))) {
            entries.forEachRemaining(
                    entry -> action.accept(entry.key.get(), largeValues.whole(entry.key, entry.value)));
        }
    }

    /** Unlike a scan, this knows which keys to look for among the waiting writes, and lets them wait. */
    @Override
    public List<byte[]> getAdjacent(List<byte[]> keys) {
        List<byte[]> values = new ArrayList<>(keys.size());
        if (keys.isEmpty()) {
            return values;
        }
        try (KeyValueIterator<Bytes, byte[]> entries =
                store.range(Bytes.wrap(keys.get(0)), Bytes.wrap(keys.get(keys.size() - 1)))) {
            KeyValue<Bytes, byte[]> entry = null;
            for (byte[] key : keys) {
                if (entry == null && entries.hasNext()) {
                    entry = entries.next();
                }
                byte[] stored = null;
                if (entry != null && Arrays.equals(entry.key.get(), key)) {
                    stored = largeValues.whole(entry.key, entry.value);
                    entry = null;
                }
                Write write = waiting.get(Bytes.wrap(key));
                values.add(requireNonNull(write == null ? stored : write.bytes()));
            }
        }
        return values;
    }

    /** Passes the waiting writes on in one batch. */
    void flush() {
        if (waiting.isEmpty()) {
            return;
        }
        List<KeyValue<Bytes, byte[]>> batch = new ArrayList<>(waiting.size());
        waiting.forEach((key, write) -> largeValues.write(key, write.bytes(), batch));
        waiting.clear();
        waitingBytes = 0;
        // RocksDB finds each key's place from that of the one before.
        batch.sort((left, right) -> left.key.compareTo(right.key));
        store.putAll(batch);
    }

    private void write(byte[] key, @Nullable Supplier<byte[]> value, int valueBytes, boolean isNewKey) {
        Bytes wrapped = Bytes.wrap(key);
        Write write = waiting.get(wrapped);
        if (write == null) {
            write = new Write(isNewKey);
            waiting.put(wrapped, write);
        }
        waitingBytes -= write.countedBytes;
        if (value == null && write.isNewKey) {
            waiting.remove(wrapped);
            return;
        }
        write.value = value;
        write.countedBytes = key.length + valueBytes;
        waitingBytes += write.countedBytes;
        if (waitingBytes > MAX_WAITING_BYTES) {
            flush();
        }
    }
}
