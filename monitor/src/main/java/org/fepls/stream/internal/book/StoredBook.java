package org.fepls.stream.internal.book;

import java.util.function.Consumer;
import org.fepls.estimator.model.Memory;
import org.fepls.stream.day.Session;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** All that a book remembers. Its parts have keys of their own, so that a minute rewrites only a small one. */
final class StoredBook {
    private static final char DAY_KIND = 'd';
    private static final char PROGRESS_KIND = 'p';

    private final ByteStore store;
    private final String name;
    private final byte[] progressKey;

    final Ledger ledger;

    /** The first minute that has yet to be valued. */
    long nextMinute = Minutes.NEVER;

    /** Null between two days. */
    @Nullable
    BookDay day;

    DaySoFar soFar = new DaySoFar();

    /** The latest closed day in which a holding had a bar. */
    @Nullable
    Session previous;

    Memory memory = Memory.EMPTY;

    /** The minute from which the day has had its present holdings. */
    long heldSince;

    @Nullable
    Redo redo;

    StoredBook(ByteStore store, String name) {
        this.store = store;
        this.name = name;
        progressKey = StateKeys.of(PROGRESS_KIND, name);
        ledger = new Ledger(store, name);
        read(DAY_KIND, in -> {
            day = in.optional(BookDay::readFrom);
            previous = in.optional(Session::readFrom);
            memory = new Memory(Risks.readOffsets(in));
            heldSince = in.int64();
            redo = in.optional(Redo::readFrom);
        });
        read(PROGRESS_KIND, in -> {
            nextMinute = in.int64();
            soFar = DaySoFar.readFrom(in);
        });
    }

    /** Saves the day, the previous one, the memory and the redo. */
    void saveDay() {
        write(StateKeys.of(DAY_KIND, name), out -> {
            out.optional(day, BookDay::writeTo).optional(previous, Session::writeTo);
            Risks.writeOffsets(memory.offsets(), out);
            out.int64(heldSince).optional(redo, Redo::writeTo);
        });
    }

    /** Saves the next minute and the day so far. */
    void saveProgress() {
        write(progressKey, out -> soFar.writeTo(out.int64(nextMinute)));
    }

    private void read(char kind, Consumer<StateReader> reader) {
        byte[] value = store.get(StateKeys.of(kind, name));
        if (value != null) {
            reader.accept(new StateReader(value));
        }
    }

    private void write(byte[] key, Consumer<StateWriter> writer) {
        store.putLazily(key, () -> {
            StateWriter out = new StateWriter();
            writer.accept(out);
            return out.toBytes();
        });
    }
}
