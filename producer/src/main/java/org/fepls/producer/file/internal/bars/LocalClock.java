package org.fepls.producer.file.internal.bars;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.fepls.producer.file.internal.field.Stamp;
import org.jspecify.annotations.Nullable;

/** Turns a zone's local times into instants, both in microseconds since 1970. */
final class LocalClock {
    /** The result for a time that the clocks skip. */
    static final long SKIPPED = Long.MIN_VALUE;

    private final ZoneRules rules;
    private long steadyFrom;
    private long steadyUntil;
    private long offsetMicros;

    LocalClock(ZoneId zone) {
        rules = zone.getRules();
    }

    /** Tells which of the two passes through a repeated hour one symbol's rows are in, by their order. */
    static final class Passes {
        private @Nullable ZoneOffsetTransition change;
        private long lastLocal;
        private boolean hasTurned;

        private boolean isSecond(ZoneOffsetTransition at, long local, boolean isNewestFirst, boolean isTicks) {
            boolean isSameHour = at.equals(change);
            hasTurned = isSameHour && (hasTurned || (isNewestFirst ? local > lastLocal : local < lastLocal));
            // Bars that were sorted by their local time have the two passes side by side.
            boolean isTwin = isSameHour && local == lastLocal && !isTicks;
            change = at;
            lastLocal = local;
            return (hasTurned || isTwin) != isNewestFirst;
        }
    }

    long instantOf(long local, Passes passes, boolean isNewestFirst, boolean isTicks) {
        if (local >= steadyFrom && local < steadyUntil) {
            return local - offsetMicros;
        }
        LocalDateTime time =
                LocalDateTime.ofEpochSecond(Math.floorDiv(local, Stamp.MICROS_PER_SECOND), 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(time);
        if (change == null) {
            remember(time);
            return local - offsetMicros;
        }
        if (change.isGap()) {
            return SKIPPED;
        }
        boolean isSecond = passes.isSecond(change, local, isNewestFirst, isTicks);
        return local - micros(isSecond ? change.getOffsetAfter() : change.getOffsetBefore());
    }

    /** Notes the offset at the time, and the local times around it for which it holds. */
    private void remember(LocalDateTime time) {
        ZoneOffset offset = rules.getOffset(time);
        Instant instant = time.toInstant(offset);
        ZoneOffsetTransition previous = rules.previousTransition(instant.plusSeconds(1));
        ZoneOffsetTransition next = rules.nextTransition(instant);
        offsetMicros = micros(offset);
        steadyFrom = previous == null
                ? Long.MIN_VALUE
                : previous.toEpochSecond() * Stamp.MICROS_PER_SECOND
                        + Math.max(offsetMicros, micros(previous.getOffsetBefore()));
        steadyUntil = next == null
                ? Long.MAX_VALUE
                : next.toEpochSecond() * Stamp.MICROS_PER_SECOND
                        + Math.min(offsetMicros, micros(next.getOffsetAfter()));
    }

    static long micros(ZoneOffset offset) {
        return offset.getTotalSeconds() * Stamp.MICROS_PER_SECOND;
    }
}
