package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.kafka.internal.book.BookEvent;
import org.fepls.stream.kafka.internal.book.BookRequest;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** The day stage's service to books, in one task: it sends subscribers their symbols' pasts, minutes and time-outs. */
final class BookFeed {
    static final char KIND = 's';

    /** Keeps a record far below the broker's limit. */
    private static final int MAX_UNSENT = 4096;

    private final Wiring wiring;

    private final int partition;
    private final ByteStore store;
    private final Sinks sinks;
    private final Map<String, Tap> taps = new HashMap<>();
    private final Set<BookRequest> awaitingPast = new LinkedHashSet<>();
    private final List<Tap> tapsWithUnsent = new ArrayList<>();
    private final Map<Integer, List<BookInput>> unsentByPartition = new TreeMap<>();
    private int unsentCount;
    private @Nullable HistoryScan<BookPasts.Part> scan;

    /** Where the minutes of a symbol go that has subscribers. */
    final class Tap {
        private final String symbol;
        private final Map<Integer, BookRequest> subscriptions = new TreeMap<>();
        private final List<PathMinute> unsent = new ArrayList<>();

        private Tap(String symbol) {
            this.symbol = symbol;
        }

        void add(PathMinute minute) {
            if (unsent.isEmpty()) {
                tapsWithUnsent.add(this);
            }
            unsent.add(minute);
            countUnsent();
        }

        private void gather() {
            BookInput prices = new BookInput.Prices(symbol, List.copyOf(unsent));
            unsent.clear();
            subscriptions.keySet().forEach(subscriber -> unsentTo(subscriber).add(prices));
        }
    }

    BookFeed(Wiring wiring, int partition, ByteStore store, Sinks sinks) {
        this.wiring = wiring;

        this.partition = partition;
        this.store = store;
        this.sinks = sinks;
        StateKeys.owners(store, KIND).forEach(this::load);
    }

    @Nullable
    Tap tapOf(String symbol) {
        return taps.get(symbol);
    }

    /** Serves a request. A symbol that this task has not seen has no past. */
    void accept(BookRequest request, boolean hasPast) {
        gather();
        if (request.kind() == BookRequest.Kind.TIME_OUT) {
            // Behind a backlog, the symbol's next minute may simply not have been read yet.
            if (wiring.lag().keepingUpSince(partition).isPresent()) {
                unsentTo(request.partition()).add(new BookInput.TimeOut(request.symbol(), request.minute()));
                countUnsent();
            }
            return;
        }
        Tap tap = taps.computeIfAbsent(request.symbol(), Tap::new);
        awaitingPast.remove(tap.subscriptions.remove(request.partition()));
        if (request.kind() == BookRequest.Kind.SUBSCRIBE) {
            tap.subscriptions.put(request.partition(), request);
            awaitingPast.add(request);
            if (!hasPast) {
                send(new BookPasts.Part(request, new BookInput.Past(tap.symbol, List.of(), 0, List.of(), true)));
            }
        }
        save(tap);
    }

    /** Tells the symbol's subscribers that what they have of it no longer counts. */
    void renew(String symbol) {
        Tap tap = taps.get(symbol);
        if (tap != null) {
            gather();
            tap.subscriptions
                    .keySet()
                    .forEach(subscriber -> unsentTo(subscriber).add(new BookInput.NewPast(symbol)));
        }
    }

    /** Sends what waits. That must be done before each commit. */
    void flush() {
        gather();
        unsentByPartition.forEach(
                (subscriber, inputs) -> sinks.passToBookStage(subscriber, new BookEvent.Batch(inputs)));
        unsentByPartition.clear();
        unsentCount = 0;
    }

    /**
     * Sends the parts of pasts that have been read, or starts one scan for all that are wanted. A subscription waits in
     * the store until its last part is sent, so a scan that is cut short is made again.
     *
     * @return whether there is a scan
     */
    boolean sendPasts() {
        if (scan != null) {
            scan = scan.takeParts(this::send) ? scan : null;
            return true;
        }
        if (!awaitingPast.isEmpty()) {
            scan = new HistoryScan<>(wiring, new BookPasts(wiring, partition, List.copyOf(awaitingPast)));
        }
        return scan != null;
    }

    void close() {
        if (scan != null) {
            scan.cancel();
        }
    }

    private void send(BookPasts.Part part) {
        BookRequest subscription = part.subscription();
        if (awaitingPast.contains(subscription)) {
            sinks.passToBookStage(subscription.partition(), new BookEvent.History(subscription.ticket(), part.past()));
            if (part.past().isLast()) {
                awaitingPast.remove(subscription);
                save(requireNonNull(taps.get(subscription.symbol())));
            }
        }
    }

    private void countUnsent() {
        if (++unsentCount >= MAX_UNSENT) {
            flush();
        }
    }

    private void gather() {
        tapsWithUnsent.forEach(Tap::gather);
        tapsWithUnsent.clear();
    }

    private List<BookInput> unsentTo(int subscriber) {
        return unsentByPartition.computeIfAbsent(subscriber, unused -> new ArrayList<>());
    }

    private void save(Tap tap) {
        byte[] key = StateKeys.of(KIND, tap.symbol);
        if (tap.subscriptions.isEmpty()) {
            taps.remove(tap.symbol);
            store.delete(key);
            return;
        }
        StateWriter out = new StateWriter();
        out.list(tap.subscriptions.values(), (subscription, writer) -> {
            subscription.writeTo(writer);
            writer.flag(awaitingPast.contains(subscription));
        });
        store.put(key, out.toBytes());
    }

    private void load(String symbol) {
        Tap tap = taps.computeIfAbsent(symbol, Tap::new);
        StateReader in = new StateReader(requireNonNull(store.get(StateKeys.of(KIND, symbol))));
        for (int count = in.int32(); count > 0; count--) {
            BookRequest subscription = BookRequest.readFrom(in);
            tap.subscriptions.put(subscription.partition(), subscription);
            if (in.flag()) {
                awaitingPast.add(subscription);
            }
        }
    }
}
