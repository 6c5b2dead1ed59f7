package org.fepls.stream.internal.book;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * A symbol's {@link Tick}s in the store, from the oldest that a book may still need. Each book reads them at its own
 * pace, so a symbol can be years ahead of another at no cost to the heap. Ticks are numbered from the first ever.
 */
final class Tape {
    private static final char KIND = 't';
    private static final int PAGE_TICKS = 64;

    private final ByteStore store;
    private final String symbol;
    private long firstPage;
    private long lastPage;

    /** The last page, which is empty only if the tape is. */
    private List<Tick> open = new ArrayList<>();

    Tape(ByteStore store, String symbol) {
        this.store = store;
        this.symbol = symbol;
        byte[] ends = store.get(StateKeys.of(KIND, symbol));
        if (ends != null) {
            StateReader in = new StateReader(ends);
            firstPage = in.int64();
            lastPage = in.int64();
            open = read(lastPage);
        }
    }

    Tick last() {
        return open.isEmpty() ? Tick.NONE : open.get(open.size() - 1);
    }

    /** Adds a tick, or replaces the last if that is of the same minute. */
    void put(Tick tick) {
        if (tick.minute() == last().minute()) {
            open.remove(open.size() - 1);
        } else if (open.size() == PAGE_TICKS) {
            store.put(key(lastPage++), toBytes(open));
            open = new ArrayList<>();
        }
        open.add(tick);
        if (open.size() == 1) {
            saveEnds();
        }
    }

    /** Writes the last page. It must follow a run of {@link #put}s. */
    void save() {
        List<Tick> page = open;
        if (!page.isEmpty()) {
            store.putLazily(key(lastPage), () -> toBytes(page));
        }
    }

    /** Returns the latest tick up to the minute, or {@link Tick#NONE}. */
    Tick at(long minute) {
        return new Reader().moveTo(minute);
    }

    /** Deletes pages, but keeps the latest tick up to the minute. */
    void forgetBefore(long minute) {
        for (long kept = pageAt(minute); firstPage < kept; firstPage++) {
            store.delete(key(firstPage));
        }
        saveEnds();
    }

    void delete() {
        for (long page = firstPage; page <= lastPage; page++) {
            store.delete(key(page));
        }
        store.delete(StateKeys.of(KIND, symbol));
    }

    /** One book's place on the tape, which only moves on. */
    final class Reader {
        private Tick tick = Tick.NONE;
        private long nextNumber = -1;
        private long pageNumber = -1;
        private List<Tick> page = List.of();

        /** Returns the latest tick up to the minute, or {@link Tick#NONE}. */
        Tick moveTo(long minute) {
            if (nextNumber < firstPage * PAGE_TICKS) {
                nextNumber = pageAt(minute) * PAGE_TICKS;
            }
            for (Tick next = peek(); next != null && next.minute() <= minute; next = peek()) {
                tick = next;
                nextNumber++;
            }
            return tick;
        }

        /** Returns the minute of the first tick after the given one, or {@link Minutes#FOREVER}. */
        long minuteAfter(long minute) {
            Tick next = after(minute);
            return next == null ? Minutes.FOREVER : next.minute();
        }

        @Nullable
        Tick after(long minute) {
            moveTo(minute);
            return peek();
        }

        private @Nullable Tick peek() {
            long wanted = nextNumber / PAGE_TICKS;
            if (wanted > lastPage) {
                return null;
            }
            if (wanted != pageNumber) {
                page = page(wanted);
                pageNumber = wanted;
            }
            int index = (int) (nextNumber % PAGE_TICKS);
            return index < page.size() ? page.get(index) : null;
        }
    }

    /** Returns the last page that starts by the minute, or else the first. */
    private long pageAt(long minute) {
        long low = firstPage;
        long high = lastPage;
        while (low < high) {
            long middle = (low + high + 1) / 2;
            if (page(middle).get(0).minute() <= minute) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private List<Tick> page(long number) {
        return number == lastPage ? open : read(number);
    }

    private List<Tick> read(long number) {
        return new StateReader(requireNonNull(store.get(key(number)))).list(Tick::readFrom);
    }

    private void saveEnds() {
        if (!open.isEmpty()) {
            store.put(
                    StateKeys.of(KIND, symbol),
                    new StateWriter().int64(firstPage).int64(lastPage).toBytes());
        }
    }

    private byte[] key(long page) {
        return StateKeys.of(KIND, symbol, page);
    }

    private static byte[] toBytes(List<Tick> page) {
        return new StateWriter(24 * PAGE_TICKS).list(page, Tick::writeTo).toBytes();
    }
}
