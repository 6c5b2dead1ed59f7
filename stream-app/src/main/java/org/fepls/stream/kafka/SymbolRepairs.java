package org.fepls.stream.kafka;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.stream.day.DayStore;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.jspecify.annotations.Nullable;

/**
 * Does what the marks in one input partition say. A symbol that is being retold goes on as it was for its other pairs and
 * its books, and one with a new past changes over when its retelling has reached the present.
 */
final class SymbolRepairs {
    private final Wiring wiring;
    private final ByteStore store;
    private final Sinks sinks;
    private final TrackedSymbols symbols;
    private final Retellings retellings;
    private final @Nullable BookFeed books;
    private final OpenSeams seams;

    /** The last input record that had a mark, or whose symbol was being retold. */
    private final HighWaterMark taken;

    SymbolRepairs(
            Wiring wiring,
            ProcessorContext<?, ?> context,
            ByteStore store,
            Sinks sinks,
            TrackedSymbols symbols,
            Retellings retellings,
            @Nullable BookFeed books) {
        this.wiring = wiring;
        this.store = store;
        this.sinks = sinks;
        this.symbols = symbols;
        this.retellings = retellings;
        this.books = books;
        seams = new OpenSeams(store);
        // No symbol has a tab, so none owns this key.
        taken = new HighWaterMark(store, context, "\tinput");
    }

    void obey(InputMark mark, String symbol, Record<byte[], byte[]> record) {
        if (!taken.advance(record.timestamp())) {
            return;
        }
        Set<String> pairs = wiring.rules().pairs().involving(symbol).stream()
                .map(Pair::name)
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> lines = mark.lines();
        sendAllOf(symbol);
        if (mark.kind() == InputMark.Kind.FORGET) {
            lines.stream().filter(pair -> isPairOf(symbol, pair)).forEach(pairs::add);
            forget(symbol, pairs);
        } else if (mark.kind() == InputMark.Kind.REPLACE) {
            if (symbols.get(symbol) != null || symbols.admit(symbol, record) != null) {
                retellings.order(symbol, new Retelling.Order(pairs, true));
            }
        } else if (lines.size() == 2
                && lines.get(0).equals(wiring.topics().applicationId())
                && pairs.contains(lines.get(1))) {
            retellings.order(symbol, new Retelling.Order(Set.of(lines.get(1)), false));
        }
    }

    /** Tells whether a record from before the last repair is being read again, because Kafka forgot the offsets. */
    boolean hasPassed(Record<byte[], byte[]> record) {
        return taken.hasPassed(record.timestamp());
    }

    /** Sees an ordinary record, and returns its minute as it counts. */
    MinuteReturn see(MinuteReturn minute, Record<byte[], byte[]> record) {
        MinuteReturn joined = seams.join(minute);
        if (retellings.concerns(minute.getSymbol()) && taken.advance(record.timestamp())) {
            retellings.keep(joined, record);
        }
        return joined;
    }

    /** Gets on with the retellings, and tells whether there are any. */
    boolean work() {
        return retellings.work(taken.offset(), this::changeOver);
    }

    void close() {
        retellings.stop();
    }

    private void changeOver(Retelling retelling, @Nullable Seam openSeam) {
        sendAllOf(retelling.symbol);
        if (retelling.order.isReplaced()) {
            clear(retelling.symbol, openSeam);
            new DayStore(store, retelling.days).save();
            symbols.reload(retelling.symbol);
        }
    }

    private void forget(String symbol, Set<String> pairs) {
        retellings.cancel(symbol);
        symbols.remove(symbol);
        clear(symbol, null);
        pairs.forEach(pair -> sinks.restart(pair, symbol, Restart.FORGOTTEN));
    }

    /** Deletes what the store and the books have of the symbol's past. */
    private void clear(String symbol, @Nullable Seam openSeam) {
        StateKeys.deleteAll(store, symbol, Set.of(BookFeed.KIND));
        seams.set(symbol, openSeam);
        if (books != null) {
            books.renew(symbol);
        }
    }

    private void sendAllOf(String symbol) {
        TrackedSymbol tracked = symbols.get(symbol);
        if (tracked != null) {
            tracked.sendAll();
        }
    }

    private static boolean isPairOf(String symbol, String name) {
        try {
            Pair pair = Pair.parse(name);
            return pair.name().equals(name) && pair.symbols().contains(symbol);
        } catch (IllegalArgumentException noPair) {
            return false;
        }
    }
}
