package org.fepls.stream.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record that a symbol's path has taken. They come in time order, but for late minutes of the open day.
 *
 * @param minute the latest of them is the symbol's watermark, though a heartbeat may be followed by its minute's bar
 * @param change the log change since the bar before, with any gap; NaN for a heartbeat and for a roll
 * @param close NaN if the producer sent none
 * @param takesBackFrom the first minute of the bad print that this bar shows up, if it does
 */
public record PathMinute(
        Instant minute,
        double change,
        double close,
        Instant receivedAt,
        @Nullable Instant takesBackFrom) {}
