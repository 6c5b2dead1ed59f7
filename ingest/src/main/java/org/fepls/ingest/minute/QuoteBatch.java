package org.fepls.ingest.minute;

import java.util.List;
import org.fepls.ingest.read.Quote;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What one lane's records have said since its last batch. It travels from the readers to the stage of minutes. */
public record QuoteBatch(Lane lane, LaneProgress progress, List<Item> items) {

    /**
     * The quote that counts among some of one symbol and minute.
     *
     * @param count how many it stands for
     * @param original its record, if that may be too late, so that it can be rejected as it was
     */
    public record Item(
            Quote quote, long offset, int count, @Nullable Original original) {
        private void writeTo(StateWriter out) {
            StoredQuotes.write(quote, out.text(quote.symbol()));
            out.int64(offset).int32(count).optional(original, Original::writeTo);
        }

        private static Item readFrom(StateReader in) {
            return new Item(StoredQuotes.read(in.text(), in), in.int64(), in.int32(), in.optional(Original::readFrom));
        }
    }

    /** A record's key and value. */
    @SuppressWarnings("ArrayRecordComponent") // They are passed on, and never compared.
    public record Original(byte @Nullable [] key, byte[] value) {
        private void writeTo(StateWriter out) {
            out.optional(key, (bytes, writer) -> writer.bytes(bytes)).bytes(value);
        }

        private static Original readFrom(StateReader in) {
            return new Original(in.optional(StateReader::bytes), in.bytes());
        }
    }

    public byte[] toBytes() {
        StateWriter out = new StateWriter(64 * (items.size() + 1));
        lane.writeTo(out);
        progress.writeTo(out);
        return out.list(items, Item::writeTo).toBytes();
    }

    public static QuoteBatch of(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        return new QuoteBatch(Lane.readFrom(in), LaneProgress.readFrom(in), in.list(Item::readFrom));
    }
}
