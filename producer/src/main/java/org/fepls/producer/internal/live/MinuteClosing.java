package org.fepls.producer.internal.live;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Tells when a minute of live prices is complete. Each part of the input, such as a partition, must have passed it in
 * one of two ways: its stamps have, or it has been read to its end and the clock has.
 */
public final class MinuteClosing {
    public static final Duration USUAL_DELAY = Duration.ofSeconds(5);

    private static final int MAX_MINUTES_HEARD = 10_000;

    private final long delayMillis;

    /** When a price of each minute last came, the longest ago first. */
    private final Map<Long, Long> heardAtMillis = new LinkedHashMap<>();

    /** For each time up to which a part has been read, the earliest stamp among the parts read no further. */
    private final NavigableMap<Long, Long> stampByReadTime = new TreeMap<>();

    private long othersHeardAtMillis;

    /**
     * How far one part of the input has got.
     *
     * @param stampMicros the stamp of its latest price
     * @param readUntilMillis all that was written to it by this time has been read
     */
    public record Progress(long stampMicros, long readUntilMillis) {}

    public MinuteClosing(Duration delay, long nowMillis) {
        delayMillis = delay.toMillis();
        othersHeardAtMillis = nowMillis;
    }

    /** Notes that a price of the minute has come. */
    public void hear(long epochMinute, long nowMillis) {
        heardAtMillis.remove(epochMinute);
        heardAtMillis.put(epochMinute, nowMillis);
        if (heardAtMillis.size() > MAX_MINUTES_HEARD) {
            Iterator<Long> longestAgo = heardAtMillis.values().iterator();
            othersHeardAtMillis = Math.max(othersHeardAtMillis, longestAgo.next());
            longestAgo.remove();
        }
    }

    /** Takes the progress of all the parts. */
    public void see(List<Progress> parts) {
        stampByReadTime.clear();
        parts.forEach(part -> stampByReadTime.merge(part.readUntilMillis(), part.stampMicros(), Math::min));
        long earliest = Long.MAX_VALUE;
        for (Map.Entry<Long, Long> part : stampByReadTime.entrySet()) {
            earliest = Math.min(earliest, part.getValue());
            part.setValue(earliest);
        }
    }

    /** Tells whether a symbol's minute is complete, given the stamp of that symbol's latest price. */
    public boolean isClosed(long epochMinute, long symbolStampMicros) {
        long endMillis = (epochMinute + 1) * 60_000;
        // The clock has long passed a minute of history or of a delayed feed, so it also waits for a lull in that
        // minute.
        long lullMillis = Math.max(endMillis, heardAtMillis.getOrDefault(epochMinute, othersHeardAtMillis));
        Map.Entry<Long, Long> unread = stampByReadTime.lowerEntry(lullMillis + delayMillis);
        if (unread == null) {
            return !stampByReadTime.isEmpty();
        }
        // One symbol's prices may be written behind the others'.
        return Math.min(unread.getValue(), symbolStampMicros) >= (endMillis + delayMillis) * 1000;
    }
}
