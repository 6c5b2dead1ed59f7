package org.fepls.stream.kafka.internal.book;

import java.time.Instant;
import java.util.List;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** A value of the topic that the book stage reads. Its key is the number of its partition, as text. */
public sealed interface BookEvent {
    /**
     * A sound record of holdings, which has been given a time.
     *
     * @param sourcePartition with the offset, where it stands in the topic of holdings
     * @param original its bytes, for the rejected topic
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Change(BookInput.Change input, int sourcePartition, long sourceOffset, Instant receivedAt, byte[] original)
            implements BookEvent {}

    /** Prices and time-outs of any symbols. They share a record, since that costs more than a minute does. */
    record Batch(List<BookInput> inputs) implements BookEvent {}

    /** A part of the past that the subscription with this ticket asked for. */
    record History(long ticket, BookInput.Past part) implements BookEvent {}

    enum Kind {
        CHANGE,
        BATCH,
        HISTORY
    }

    default byte[] toBytes() {
        StateWriter out = new StateWriter();
        if (this instanceof Change change) {
            out.constant(Kind.CHANGE)
                    .bytes(change.input.toBytes())
                    .int32(change.sourcePartition)
                    .int64(change.sourceOffset)
                    .instant(change.receivedAt)
                    .bytes(change.original);
        } else if (this instanceof Batch batch) {
            out.constant(Kind.BATCH).list(batch.inputs, (input, writer) -> writer.bytes(input.toBytes()));
        } else if (this instanceof History history) {
            out.constant(Kind.HISTORY).int64(history.ticket).bytes(history.part.toBytes());
        }
        return out.toBytes();
    }

    static BookEvent fromBytes(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        return switch (in.constant(Kind.values())) {
            case CHANGE -> new Change((BookInput.Change) input(in), in.int32(), in.int64(), in.instant(), in.bytes());
            case BATCH -> new Batch(in.list(BookEvent::input));
            case HISTORY -> new History(in.int64(), (BookInput.Past) input(in));
        };
    }

    private static BookInput input(StateReader in) {
        return BookInput.fromBytes(in.bytes());
    }
}
