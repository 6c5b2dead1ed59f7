package org.fepls.stream.kafka;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.stream.day.DayStore;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.state.ByteStore;
import org.jspecify.annotations.Nullable;

/** The symbols of one partition that are on the heap, as far as there is room for them. */
final class TrackedSymbols {
    private final Wiring wiring;
    private final int partition;
    private final ByteStore store;
    private final Sinks sinks;
    private final Retellings retellings;
    private final @Nullable BookFeed books;
    private final Runnable requestSave;
    private final Map<String, TrackedSymbol> byName = new HashMap<>();
    private final List<TrackedSymbol> unsaved = new ArrayList<>();

    /** Loads the stored symbols. If they do not all fit, the heap goes to those that are heard from first. */
    TrackedSymbols(
            Wiring wiring,
            int partition,
            ByteStore store,
            Sinks sinks,
            Retellings retellings,
            @Nullable BookFeed books,
            Runnable requestSave) {
        this.wiring = wiring;
        this.partition = partition;
        this.store = store;
        this.sinks = sinks;
        this.retellings = retellings;
        this.books = books;
        this.requestSave = requestSave;
        List<String> stored = DayStore.symbols(store);
        if (wiring.room().enter(partition, stored)) {
            stored.forEach(this::load);
        }
    }

    @Nullable
    TrackedSymbol get(String symbol) {
        return byName.get(symbol);
    }

    Collection<TrackedSymbol> all() {
        return byName.values();
    }

    /** Starts to track a symbol, or rejects its record for want of room. */
    @Nullable
    TrackedSymbol admit(String symbol, Record<byte[], byte[]> record) {
        boolean isNew = !DayStore.has(store, symbol);
        Optional<String> refusal = isNew && byName.size() >= wiring.settings().maxSymbolsPerPartition()
                ? Optional.of(symbol + " is new, and its partition has " + byName.size()
                        + " symbols. Raise max-symbols-per-partition")
                : wiring.room().tryTake(partition, symbol, isNew);
        if (refusal.isEmpty()) {
            return load(symbol);
        }
        wiring.room().noteRefusal(refusal.get(), sinks.now());
        sinks.reject(record, RejectReason.TOO_MANY_SYMBOLS, refusal.get());
        return null;
    }

    /** Has a symbol go on from what has been put in the store for it. */
    void reload(String symbol) {
        if (drop(symbol)) {
            load(symbol);
        }
    }

    /** Takes the symbol off the heap without saving it. */
    void remove(String symbol) {
        if (drop(symbol)) {
            wiring.room().giveBack(partition, symbol);
        }
    }

    void save() {
        unsaved.forEach(TrackedSymbol::save);
        unsaved.clear();
    }

    void announceUnsaved() {
        unsaved.forEach(TrackedSymbol::announceProgress);
    }

    void close() {
        unsaved.clear();
        List.copyOf(byName.keySet()).forEach(this::remove);
        wiring.room().leave(partition);
    }

    private TrackedSymbol load(String symbol) {
        TrackedSymbol tracked = new TrackedSymbol(symbol, store, sinks, wiring, retellings, this::saveLater);
        tracked.sendMinutesTo(books == null ? null : books.tapOf(symbol));
        byName.put(symbol, tracked);
        return tracked;
    }

    private boolean drop(String symbol) {
        TrackedSymbol tracked = byName.remove(symbol);
        if (tracked != null) {
            unsaved.remove(tracked);
            tracked.close();
        }
        return tracked != null;
    }

    private void saveLater(TrackedSymbol symbol) {
        unsaved.add(symbol);
        requestSave.run();
    }
}
