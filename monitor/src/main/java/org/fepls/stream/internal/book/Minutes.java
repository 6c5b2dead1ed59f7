package org.fepls.stream.internal.book;

import java.time.Instant;

/** Counts whole minutes since 1970. */
final class Minutes {
    static final int PER_DAY = 1440;

    /** Before all minutes, with room to subtract from. */
    static final long NEVER = Integer.MIN_VALUE;

    /** After all minutes, with room to add to. */
    static final long FOREVER = Integer.MAX_VALUE;

    private Minutes() {}

    static long of(Instant time) {
        return Math.max(NEVER + 1, Math.min(Math.floorDiv(time.getEpochSecond(), 60), FOREVER - 1));
    }

    static Instant start(long minute) {
        return Instant.ofEpochSecond(60 * minute);
    }

    /** Returns the UTC day's number since 1970. */
    static long day(long minute) {
        return Math.floorDiv(minute, PER_DAY);
    }
}
