package org.fepls.stream.pair;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** One value under one key. Its bytes are made only when the store needs them, so writing it often costs little. */
final class StoredValue<T> {
    private final ByteStore store;
    private final byte[] key;
    private final BiConsumer<T, StateWriter> writer;
    private final Function<StateReader, T> reader;
    private boolean isAtHand;
    private @Nullable T latest;

    StoredValue(ByteStore store, byte[] key, BiConsumer<T, StateWriter> writer, Function<StateReader, T> reader) {
        this.store = store;
        this.key = key;
        this.writer = writer;
        this.reader = reader;
    }

    /** Reads the store only the first time, so a key must have no other writer. */
    Optional<T> read() {
        if (!isAtHand) {
            byte[] bytes = store.get(key);
            latest = bytes == null ? null : reader.apply(new StateReader(bytes));
            isAtHand = true;
        }
        return Optional.ofNullable(latest);
    }

    void delete() {
        latest = null;
        isAtHand = true;
        store.delete(key);
    }

    /** A value that changes has to be written again. */
    void write(T value) {
        latest = value;
        isAtHand = true;
        store.putLazily(key, () -> {
            StateWriter out = new StateWriter(512);
            writer.accept(value, out);
            return out.toBytes();
        });
    }
}
