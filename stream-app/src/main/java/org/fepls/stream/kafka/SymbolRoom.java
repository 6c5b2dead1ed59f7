package org.fepls.stream.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fepls.stream.Rules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The heap that an instance has for symbols and their pairs, and the symbols that it has refused. Thread-safe. */
final class SymbolRoom {
    private static final Logger LOG = LoggerFactory.getLogger(SymbolRoom.class);

    /** A symbol's open day with its gauge, and one measure of a pair that is warm, both rounded up. */
    private static final long SYMBOL_BYTES = 16_000;

    private static final long MEASURE_BYTES = 12_000;

    /** For Kafka's clients, the unsaved state and the work in hand. */
    private static final long RESERVED_BYTES = 96L << 20;

    /** New symbols leave the rest to those that come with the partitions of another instance. */
    private static final double SHARE_FOR_NEW = 0.8;

    private static final Duration LOG_INTERVAL = Duration.ofMinutes(1);
    private static final Duration REFUSAL_SHOWN_FOR = Duration.ofMinutes(15);

    private final Rules rules;
    private final long roomBytes;
    private long takenBytes;
    private int symbolCount;
    private String latestRefusal = "";
    private Instant refusedAt = Instant.EPOCH;
    private Instant loggedAt = Instant.EPOCH;

    SymbolRoom(Rules rules, long heapBytes, long sampleCacheBytes) {
        this.rules = rules;
        roomBytes = Math.max(heapBytes / 4, heapBytes - sampleCacheBytes - RESERVED_BYTES);
    }

    /** Takes the room for all the symbols, which have been monitored before, or for none. */
    synchronized boolean tryTakeAll(List<String> stored) {
        boolean fits = takenBytes + stored.stream().mapToLong(this::bytesOf).sum() <= roomBytes;
        if (fits) {
            stored.forEach(this::take);
        }
        return fits;
    }

    /** Takes the room for a symbol, or returns why it cannot. One that a listed pair needs is never refused. */
    synchronized Optional<String> tryTake(String symbol, boolean isNew) {
        if (rules.pairs().lists(symbol) || takenBytes + bytesOf(symbol) <= (isNew ? SHARE_FOR_NEW : 1) * roomBytes) {
            take(symbol);
            return Optional.empty();
        }
        return Optional.of(symbol + " is refused, because the heap holds no more than this instance's " + symbolCount
                + " symbols. Give it more with JAVA_OPTS=-Xmx, add an instance, or remove symbols with `fepls forget`");
    }

    synchronized void giveBack(String symbol) {
        takenBytes -= bytesOf(symbol);
        symbolCount--;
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

    private void take(String symbol) {
        takenBytes += bytesOf(symbol);
        symbolCount++;
    }

    private long bytesOf(String symbol) {
        long pairs = rules.pairs().involving(symbol).stream()
                .filter(pair -> pair.response().equals(symbol))
                .count();
        return SYMBOL_BYTES + pairs * rules.measures().monitored().size() * MEASURE_BYTES;
    }
}
