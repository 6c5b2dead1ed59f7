package org.fepls.stream.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fepls.schemas.Period;
import org.fepls.stream.Rules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The heap that an instance has for symbols and their pairs, and the symbols that it has refused. Thread-safe. */
final class SymbolRoom {
    private static final Logger LOG = LoggerFactory.getLogger(SymbolRoom.class);

    /** What a symbol's open day and each measure of a warm pair keep on the heap, rounded up. */
    private static final long SYMBOL_BYTES = 16_000;

    private static final long DAY_MEASURE_BYTES = 9_000;
    private static final long HOUR_MEASURE_BYTES = 34_000;

    /** For Kafka's clients, the unsaved state and the work in hand. */
    private static final long RESERVED_BYTES = 96L << 20;

    /** New symbols leave the rest to those that come with the partitions of another instance. */
    private static final double SHARE_FOR_NEW = 0.8;

    private static final Duration LOG_INTERVAL = Duration.ofMinutes(1);
    private static final Duration REFUSAL_SHOWN_FOR = Duration.ofMinutes(15);

    private final Rules rules;
    private final long roomBytes;
    private final long pairBytes;
    private final Map<Integer, Long> takenByPartition = new HashMap<>();
    private long takenBytes;
    private int symbolCount;
    private String latestRefusal = "";
    private Instant refusedAt = Instant.EPOCH;
    private Instant loggedAt = Instant.EPOCH;

    SymbolRoom(Rules rules, long heapBytes, long sampleCacheBytes) {
        this.rules = rules;
        pairBytes = rules.measures().monitored().stream()
                .mapToLong(measure -> measure.period() == Period.HOUR ? HOUR_MEASURE_BYTES : DAY_MEASURE_BYTES)
                .sum();
        roomBytes = Math.max(heapBytes / 4, heapBytes - sampleCacheBytes - RESERVED_BYTES);
    }

    /** Takes in a partition, with the room for all its stored symbols or for none. */
    synchronized boolean enter(int partition, List<String> stored) {
        takenByPartition.put(partition, 0L);
        boolean fits = takenBytes + stored.stream().mapToLong(this::bytesOf).sum() <= roomBytes;
        if (fits) {
            stored.forEach(symbol -> count(partition, symbol, 1));
        }
        return fits;
    }

    /** Follows the giving back of all the partition's symbols. */
    synchronized void leave(int partition) {
        takenByPartition.remove(partition);
    }

    /** Takes the room for a symbol, or returns why it cannot. One that a listed pair needs is never refused. */
    synchronized Optional<String> tryTake(int partition, String symbol, boolean isNew) {
        long bytes = bytesOf(symbol);
        // Or a flood of names in the partition that is read first would shut out all the others.
        boolean isWithinShare = takenByPartition.getOrDefault(partition, 0L) + bytes
                <= SHARE_FOR_NEW * roomBytes / takenByPartition.size();
        if (rules.pairs().lists(symbol) || (takenBytes + bytes <= roomBytes && (isWithinShare || !isNew))) {
            count(partition, symbol, 1);
            return Optional.empty();
        }
        return Optional.of(
                symbol + " is refused, because the heap has no room for it beside this instance's " + symbolCount
                        + " symbols. Raise -Xmx in JAVA_OPTS, add an instance, or remove symbols with `fepls forget`");
    }

    synchronized void giveBack(int partition, String symbol) {
        count(partition, symbol, -1);
    }

    synchronized void noteRefusal(String why, Instant now) {
        latestRefusal = why + ".";
        refusedAt = now;
        if (!now.isBefore(loggedAt.plus(LOG_INTERVAL))) {
            loggedAt = now;
            LOG.warn("{} The topic rejected has the records of all refused symbols.", latestRefusal);
        }
    }

    synchronized Optional<String> recentRefusal(Instant now) {
        return now.isBefore(refusedAt.plus(REFUSAL_SHOWN_FOR)) ? Optional.of(latestRefusal) : Optional.empty();
    }

    private void count(int partition, String symbol, int sign) {
        takenByPartition.merge(partition, sign * bytesOf(symbol), Long::sum);
        takenBytes += sign * bytesOf(symbol);
        symbolCount += sign;
    }

    private long bytesOf(String symbol) {
        long pairs = rules.pairs().involving(symbol).stream()
                .filter(pair -> pair.response().equals(symbol))
                .count();
        return SYMBOL_BYTES + pairs * pairBytes;
    }
}
