package org.fepls.schemas;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Limits on input records that producers and the stream app both need to know. */
public final class InputLimits {
    /** A record further than this ahead of its symbol's time is not believed until the next one agrees. */
    public static final Duration MAX_LEAP = Duration.ofDays(14);

    /** Minutes of a day come in any order, so a record agrees with a leap unless it is more than this before it. */
    public static final Duration LEAP_AGREEMENT = Duration.ofDays(1);

    /** A bar that follows a longer gap has no return: its change is a gap. */
    public static final Duration MAX_GAP = Duration.ofMinutes(60);

    /** How far a minute may be ahead of the broker's clock. */
    public static final Duration MAX_AHEAD_OF_BROKER = Duration.ofMinutes(5);

    /** No ratio of two finite prices has a larger logarithm. */
    public static final double MAX_LOG_RETURN = 1500;

    public static final int MAX_RECORD_BYTES = 64 * 1024;

    private InputLimits() {}

    /** Tells whether the app would reject the minute, if the broker's clock is like this machine's. */
    public static boolean isAheadOfClock(Instant minute) {
        return minute.isAfter(Instant.now().plus(MAX_AHEAD_OF_BROKER));
    }

    /** Cuts what is copied of a record. One that the broker only just took would not fit again with more beside it. */
    public static byte @Nullable [] cutToSize(byte @Nullable [] bytes) {
        return bytes == null || bytes.length <= MAX_RECORD_BYTES ? bytes : Arrays.copyOf(bytes, MAX_RECORD_BYTES);
    }
}
