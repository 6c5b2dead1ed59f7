package org.fepls.stream.kafka.internal.book;

import java.time.Instant;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * A value of the topic of subscriptions, whose key is the symbol: what a partition of the book stage wants of it.
 *
 * @param ticket tells a subscription from an earlier one, whose past may still be on its way
 * @param minute from when on a subscription needs each minute, or up to when a time-out goes
 */
public record BookRequest(Kind kind, String symbol, int partition, long ticket, Instant minute) {
    public enum Kind {
        SUBSCRIBE,
        UNSUBSCRIBE,
        /** It goes by way of the symbol's own task, and so can overtake none of its minutes. */
        TIME_OUT
    }

    public void writeTo(StateWriter out) {
        out.constant(kind).text(symbol).int32(partition).int64(ticket).instant(minute);
    }

    public static BookRequest readFrom(StateReader in) {
        return new BookRequest(in.constant(Kind.values()), in.text(), in.int32(), in.int64(), in.instant());
    }
}
