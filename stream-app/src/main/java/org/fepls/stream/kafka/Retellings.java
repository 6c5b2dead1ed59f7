package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.avro.MinuteReturn;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.jspecify.annotations.Nullable;

/**
 * Tells pairs the pasts of one partition's symbols again. An order stays in the store until its pairs have heard all, so
 * one that is cut short is carried out anew. Meanwhile those pairs hear nothing else of the symbol.
 */
final class Retellings {
    private static final char KIND = 'a';
    private static final int PART_RECORDS = 256;

    /** Rather than keep more of a backlog on the heap, the reading starts again. */
    private static final int MAX_RECORDS_MEANWHILE = 50_000;

    private final Wiring wiring;
    private final int partition;
    private final ByteStore store;
    private final Sinks sinks;
    private final Map<String, Retelling.Order> waiting = new TreeMap<>();
    private final Map<String, Retelling> running = new HashMap<>();
    private @Nullable HistoryScan<Part> scan;
    private int countMeanwhile;

    private sealed interface Part {}

    private record Minutes(Retelling retelling, List<Arrival> arrivals) implements Part {}

    private record End(Retelling retelling, @Nullable Seam seam) implements Part {}

    /** Hears that a retelling has reached the present, just before the symbol's pairs are given its live events again. */
    interface Listener {
        void onRetold(Retelling retelling, @Nullable Seam openSeam);
    }

    Retellings(Wiring wiring, int partition, ByteStore store, Sinks sinks) {
        this.wiring = wiring;
        this.partition = partition;
        this.store = store;
        this.sinks = sinks;
        for (String symbol : StateKeys.owners(store, KIND)) {
            waiting.put(symbol, Retelling.Order.fromBytes(requireNonNull(store.get(StateKeys.of(KIND, symbol)))));
        }
    }

    void order(String symbol, Retelling.Order order) {
        waiting.merge(symbol, order, Retelling.Order::and);
        save(symbol);
    }

    void cancel(String symbol) {
        waiting.remove(symbol);
        running.remove(symbol);
        save(symbol);
    }

    boolean concerns(String symbol) {
        return waiting.containsKey(symbol) || running.containsKey(symbol);
    }

    /** Tells whether the pair has to do without the symbol's live events for now. */
    boolean withholds(String symbol, String pair) {
        return concerns(symbol) && orderOf(symbol).orElseThrow().pairs().contains(pair);
    }

    /** Takes an ordinary record of a symbol that it {@link #concerns}. */
    void keep(MinuteReturn minute, Record<byte[], byte[]> record) {
        Retelling retelling = running.get(minute.getSymbol());
        if (retelling != null) {
            retelling.meanwhile.add(new Retelling.Live(minute, record));
            if (++countMeanwhile > MAX_RECORDS_MEANWHILE) {
                stop();
            }
        }
    }

    /**
     * Tells what has been read, or starts one scan for all the orders.
     *
     * @param lastOffset that of the last record that the task has taken of their symbols
     * @return whether there was anything to do
     */
    boolean work(long lastOffset, Listener listener) {
        if (scan != null) {
            if (!scan.takeParts(part -> take(part, listener))) {
                stop();
            }
            return true;
        }
        if (!waiting.isEmpty()) {
            waiting.forEach(
                    (symbol, order) -> running.put(symbol, new Retelling(symbol, order, wiring.rules(), sinks)));
            waiting.clear();
            List<Retelling> all = List.copyOf(running.values());
            scan = new HistoryScan<>(wiring, (history, parts) -> read(all, history, lastOffset, parts));
        }
        return scan != null;
    }

    /** Ends the scan. What it has not finished waits for the next. */
    void stop() {
        if (scan != null) {
            scan.cancel();
        }
        scan = null;
        running.forEach((symbol, retelling) -> waiting.merge(symbol, retelling.order, Retelling.Order::and));
        running.clear();
        countMeanwhile = 0;
    }

    /** Runs on the scan's thread. */
    private void read(List<Retelling> all, InputHistory history, long lastOffset, Consumer<Part> parts) {
        Map<String, Consumer<Arrival>> symbols = new HashMap<>();
        Map<Retelling, List<Arrival>> unsent = new LinkedHashMap<>();
        for (Retelling retelling : all) {
            List<Arrival> arrivals = new ArrayList<>();
            unsent.put(retelling, arrivals);
            symbols.put(retelling.symbol, arrival -> {
                arrivals.add(arrival);
                if (arrivals.size() == PART_RECORDS) {
                    parts.accept(new Minutes(retelling, List.copyOf(arrivals)));
                    arrivals.clear();
                }
            });
        }
        StandingMinutes minutes = new StandingMinutes(wiring, history, partition, symbols);
        minutes.readUpTo(lastOffset);
        unsent.forEach((retelling, arrivals) -> {
            parts.accept(new Minutes(retelling, arrivals));
            parts.accept(new End(retelling, minutes.openSeam(retelling.symbol)));
        });
    }

    private void take(Part part, Listener listener) {
        if (part instanceof Minutes minutes && running.containsKey(minutes.retelling().symbol)) {
            minutes.arrivals().forEach(minutes.retelling().days::acceptWarily);
        } else if (part instanceof End end && running.containsKey(end.retelling().symbol)) {
            Retelling retelling = end.retelling();
            listener.onRetold(retelling, retelling.finish(end.seam()));
            running.remove(retelling.symbol);
            save(retelling.symbol);
        }
    }

    private Optional<Retelling.Order> orderOf(String symbol) {
        return Stream.concat(
                        Stream.ofNullable(waiting.get(symbol)),
                        Stream.ofNullable(running.get(symbol)).map(retelling -> retelling.order))
                .reduce(Retelling.Order::and);
    }

    private void save(String symbol) {
        byte[] key = StateKeys.of(KIND, symbol);
        orderOf(symbol).ifPresentOrElse(order -> store.put(key, order.toBytes()), () -> store.delete(key));
    }
}
