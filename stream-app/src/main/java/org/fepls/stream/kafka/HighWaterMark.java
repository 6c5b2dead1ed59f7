package org.fepls.stream.kafka;

import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * The last record that a task has taken into its store. Kafka forgets the offsets of a group that has been down for a
 * week, and day events that were read again would raise their alerts again.
 */
final class HighWaterMark {

    private final byte[] key;
    private final ByteStore store;
    private final ProcessorContext<?, ?> context;
    private long offset = -1;
    private long latestMillis;

    HighWaterMark(ByteStore store, ProcessorContext<?, ?> context) {
        this(store, context, "");
    }

    /** One of several in a store, each for records of another source. */
    HighWaterMark(ByteStore store, ProcessorContext<?, ?> context, String source) {
        key = StateKeys.of('o', source);
        this.store = store;
        this.context = context;
        byte[] stored = store.get(key);
        if (stored != null) {
            StateReader in = new StateReader(stored);
            offset = in.int64();
            latestMillis = in.int64();
        }
    }

    long offset() {
        return offset;
    }

    /** Tells whether the record being processed is one that the mark has passed. */
    boolean hasPassed(long timestampMillis) {
        return hasPassed(context.recordMetadata().orElseThrow().offset(), timestampMillis);
    }

    /** Moves the mark to the record being processed, or returns false if it has been taken before. */
    boolean advance(long timestampMillis) {
        return advance(context.recordMetadata().orElseThrow().offset(), timestampMillis);
    }

    boolean advance(long current, long timestampMillis) {
        if (hasPassed(current, timestampMillis)) {
            return false;
        }
        offset = current;
        latestMillis = Math.max(latestMillis, timestampMillis);
        store.putLazily(
                key, () -> new StateWriter(17).int64(offset).int64(latestMillis).toBytes());
        return true;
    }

    /** A topic that was made anew has low offsets too, but later times. */
    private boolean hasPassed(long current, long timestampMillis) {
        return current <= offset && timestampMillis <= latestMillis;
    }
}
