package org.fepls.ingest.read;

import java.time.Instant;
import org.fepls.producer.file.internal.field.Stamp;

/**
 * One price of one symbol.
 *
 * @param isScaled false if the price is right only up to a power of ten, so that nothing but its changes can be used
 * @param writtenMillis the timestamp of its record
 */
public record Quote(String symbol, long micros, double price, boolean isScaled, long writtenMillis) {
    public long epochMinute() {
        return Stamp.minuteOf(micros);
    }

    public Instant minute() {
        return Instant.ofEpochSecond(60 * epochMinute());
    }

    /** The last price counts. A revised bar keeps its stamp, and may be read before the one that it revises. */
    public boolean replaces(Quote earlierRead) {
        return micros != earlierRead.micros ? micros > earlierRead.micros : writtenMillis >= earlierRead.writtenMillis;
    }
}
