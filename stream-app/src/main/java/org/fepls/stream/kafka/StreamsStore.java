package org.fepls.stream.kafka;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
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

    private final KeyValueStore<Bytes, byte[]> store;
    /** Null stands for a deletion. */
    private final Map<Bytes, byte @Nullable []> waiting = new HashMap<>();

    private int waitingBytes;

    StreamsStore(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        Bytes wrapped = Bytes.wrap(key);
        return waiting.containsKey(wrapped) ? waiting.get(wrapped) : store.get(wrapped);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        write(key, value);
    }

    @Override
    public void delete(byte[] key) {
        write(key, null);
    }

    @Override
    public void scan(byte[] first, byte[] last, BiConsumer<byte[], byte[]> action) {
        flush();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(Bytes.wrap(first), Bytes.wrap(last))) {
            entries.forEachRemaining(entry -> action.accept(entry.key.get(), entry.value));
        }
    }

    /** Passes the waiting writes on in one batch. */
    void flush() {
        if (waiting.isEmpty()) {
            return;
        }
        List<KeyValue<Bytes, byte[]>> batch = new ArrayList<>(waiting.size());
        waiting.forEach((key, value) -> batch.add(KeyValue.pair(key, value)));
        waiting.clear();
        waitingBytes = 0;
        store.putAll(batch);
    }

    private void write(byte[] key, byte @Nullable [] value) {
        byte[] replaced = waiting.put(Bytes.wrap(key), value);
        waitingBytes += (value == null ? 0 : value.length) + (replaced == null ? key.length : -replaced.length);
        if (waitingBytes > MAX_WAITING_BYTES) {
            flush();
        }
    }
}
