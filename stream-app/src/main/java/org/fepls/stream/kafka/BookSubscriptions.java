package org.fepls.stream.kafka;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.internal.book.Subscriptions;
import org.fepls.stream.kafka.internal.book.BookEvent;
import org.fepls.stream.kafka.internal.book.BookRequest;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Asks the day stage for the symbols that one partition of the book stage needs. */
final class BookSubscriptions implements Subscriptions {
    private static final char KIND = 's';
    private static final byte[] LAST_TICKET = StateKeys.of('n', "");

    private final int partition;
    private final ByteStore store;
    private final Sinks sinks;

    /** They wait for the commit, by when all the books that want a symbol have said from when. */
    private final Set<String> unsent = new LinkedHashSet<>();

    BookSubscriptions(int partition, ByteStore store, Sinks sinks) {
        this.partition = partition;
        this.store = store;
        this.sinks = sinks;
    }

    @Override
    public boolean subscribe(String symbol) {
        unsent.add(symbol);
        return true;
    }

    @Override
    public boolean unsubscribe(String symbol) {
        if (!unsent.remove(symbol)) {
            store.delete(StateKeys.of(KIND, symbol));
            sinks.request(new BookRequest(BookRequest.Kind.UNSUBSCRIBE, symbol, partition, 0, Instant.EPOCH));
        }
        return true;
    }

    void sendNew(Function<String, Instant> minutesNeededFrom) {
        for (String symbol : unsent) {
            long ticket = ticketAt(LAST_TICKET) + 1;
            byte[] stored = new StateWriter().int64(ticket).toBytes();
            store.put(LAST_TICKET, stored);
            store.put(StateKeys.of(KIND, symbol), stored);
            sinks.request(new BookRequest(
                    BookRequest.Kind.SUBSCRIBE, symbol, partition, ticket, minutesNeededFrom.apply(symbol)));
        }
        unsent.clear();
    }

    /** Tells whether the part answers the symbol's present subscription. */
    boolean isAskedFor(BookEvent.History history) {
        return history.ticket() == ticketAt(StateKeys.of(KIND, history.part().symbol()));
    }

    void timeOut(BookInput.TimeOut due) {
        sinks.request(new BookRequest(BookRequest.Kind.TIME_OUT, due.symbol(), partition, 0, due.minute()));
    }

    /** Tickets count from 1. */
    private long ticketAt(byte[] key) {
        byte[] stored = store.get(key);
        return stored == null ? 0 : new StateReader(stored).int64();
    }
}
