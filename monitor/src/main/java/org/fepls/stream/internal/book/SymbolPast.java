package org.fepls.stream.internal.book;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.jspecify.annotations.Nullable;

/** A symbol's {@link GridDay}s in the store, kept once for all the books that hold it. */
final class SymbolPast {
    private static final char KIND = 'g';

    private final ByteStore store;
    private final String symbol;
    private @Nullable GridDay open;

    SymbolPast(ByteStore store, String symbol) {
        this.store = store;
        this.symbol = symbol;
    }

    void add(long minute, double change, @Nullable Instant takesBackFrom) {
        open(Minutes.day(minute)).add(Minutes.start(minute), change, takesBackFrom);
    }

    /** Writes the latest day. It must follow a run of {@link #add}s. */
    void save() {
        if (open != null) {
            store.putLazily(key(open.number()), open::toBytes);
        }
    }

    void put(GridDay day) {
        store.put(key(day.number()), day.toBytes());
    }

    /** Reads the slots that end after one time, up to another. Nothing later has any part in the result. */
    Stretch read(Instant from, Instant to) {
        List<GridDay> days = new ArrayList<>();
        store.scan(
                key(Minutes.day(Minutes.of(from))),
                key(Minutes.day(Minutes.of(to))),
                (key, value) -> days.add(GridDay.readFrom(new StateReader(value))));
        return new Stretch(from, to, days);
    }

    /** Deletes the days that end by the minute. */
    void forgetBefore(long minute) {
        List<byte[]> keys = new ArrayList<>();
        long lastDay = Math.max(Minutes.day(minute) - 1, Minutes.day(Minutes.NEVER));
        store.scan(key(Minutes.day(Minutes.NEVER)), key(lastDay), (key, value) -> keys.add(key));
        keys.forEach(store::delete);
    }

    private GridDay open(long number) {
        if (open == null || open.number() != number) {
            if (open != null) {
                put(open);
            }
            byte[] stored = store.get(key(number));
            open = stored == null
                    ? new GridDay(LocalDate.ofEpochDay(number))
                    : GridDay.readFrom(new StateReader(stored));
        }
        return open;
    }

    /** Keys sort without a sign, so the days count from before all others. */
    private byte[] key(long day) {
        return StateKeys.of(KIND, symbol, day - Minutes.day(Minutes.NEVER));
    }
}
