package org.fepls.ingest.minute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fepls.ingest.minute.QuoteBatch.Item;
import org.fepls.ingest.minute.QuoteBatch.Original;
import org.fepls.ingest.read.Message;
import org.fepls.ingest.read.Quote;
import org.fepls.schemas.InputLimits;
import org.jspecify.annotations.Nullable;

/** Boils one lane's quotes down to the last of each symbol and minute, so that few travel on. */
public final class BatchBuilder {
    /** Well under what a broker takes, even after one more record. */
    private static final int FULL_BYTES = 256 << 10;

    private static final int ITEM_BYTES = 48;

    /** A lane that keeps up has short batches, and any of their records may come after the clock closed its minute. */
    private static final int FIRST_RECORDS_KEPT = 64;

    private final Lane lane;
    private final Consumer<QuoteBatch> out;
    private final List<Draft> drafts = new ArrayList<>();
    private final Map<String, Draft> latestBySymbol = new HashMap<>();
    private int records;
    private int bytes;
    private long nextOffset;
    private long keptOffset = -1;
    private long stampMicros;
    private long newestMinute;

    private static final class Draft {
        final @Nullable Original original;
        Quote quote;
        long offset;
        int count = 1;

        Draft(Quote quote, long offset, @Nullable Original original) {
            this.quote = quote;
            this.offset = offset;
            this.original = original;
        }
    }

    public BatchBuilder(Lane lane, Consumer<QuoteBatch> out) {
        this.lane = lane;
        this.out = out;
    }

    /** Takes a quote of the record at the offset. */
    public void add(Quote quote, Message record, long offset) {
        long minute = quote.epochMinute();
        boolean mayBeLate = (records < FIRST_RECORDS_KEPT || minute < newestMinute) && offset != keptOffset;
        newestMinute = Math.max(newestMinute, minute);
        stampMicros = quote.micros();
        Draft known = latestBySymbol.get(quote.symbol());
        if (!mayBeLate && known != null && known.quote.epochMinute() == minute) {
            known.count++;
            if (quote.replaces(known.quote)) {
                known.quote = quote;
                known.offset = offset;
            }
            return;
        }
        Draft draft = new Draft(quote, offset, mayBeLate ? keep(record, offset) : null);
        drafts.add(draft);
        latestBySymbol.put(quote.symbol(), mayBeLate ? null : draft);
        bytes += ITEM_BYTES + 3 * quote.symbol().length();
        if (bytes >= FULL_BYTES) {
            send();
        }
    }

    /** Notes that all the quotes of the record at the offset have been added, if it had any. */
    public void pass(long offset) {
        nextOffset = offset + 1;
        records++;
    }

    /** Passes on what has been gathered. */
    public void flush() {
        if (records > 0) {
            send();
            records = 0;
        }
    }

    private Original keep(Message record, long offset) {
        Original original = new Original(
                InputLimits.cutToSize(record.key()), requireNonNull(InputLimits.cutToSize(record.value())));
        keptOffset = offset;
        bytes += original.value().length + (original.key() == null ? 0 : original.key().length);
        return original;
    }

    private void send() {
        out.accept(new QuoteBatch(
                lane,
                new LaneProgress(nextOffset, stampMicros),
                drafts.stream()
                        .map(draft -> new Item(draft.quote, draft.offset, draft.count, draft.original))
                        .toList()));
        drafts.clear();
        latestBySymbol.clear();
        bytes = 0;
        newestMinute = 0;
    }
}
