package org.fepls.stream.internal;

import java.time.Instant;
import org.fepls.avro.Split;
import org.jspecify.annotations.Nullable;

/**
 * A record that a symbol's path has taken. They come in time order, but for late minutes of the open day.
 *
 * @param minute the latest of them is the symbol's watermark, though a heartbeat may be followed by its minute's bar
 * @param change the log change since the bar before, with any gap; NaN for a heartbeat and for a roll
 * @param close NaN if the producer sent none
 * @param takesBackFrom the first minute of the bad print that this bar shows up, if it does
 * @param split the split that the change leaves out, if any
 */
public record PathMinute(
        Instant minute,
        double change,
        double close,
        Instant receivedAt,
        @Nullable Instant takesBackFrom,
        @Nullable Split split) {

    /** Of a record without a split. */
    public PathMinute(
            Instant minute, double change, double close, Instant receivedAt, @Nullable Instant takesBackFrom) {
        this(minute, change, close, receivedAt, takesBackFrom, null);
    }
}
