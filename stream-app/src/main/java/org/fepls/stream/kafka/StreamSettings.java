package org.fepls.stream.kafka;

import java.nio.file.Path;
import java.time.Duration;

/**
 * How the stream app runs. Only the time-out, the wait and the forgetting can change a result.
 *
 * @param silenceTimeout how long a live symbol may be silent; zero turns stalls and time-outs off
 * @param sampleCacheBytes the heap for samples that are kept at hand
 * @param rocksDbBytes the memory off the heap for all of RocksDB's caches and write buffers
 * @param bookWait how long a live book waits for a symbol that is shut or silent; zero has it wait for good
 * @param forgetAfter how long a symbol may be silent before it is forgotten; zero is for ever
 */
public record StreamSettings(
        Path stateDir,
        Duration commitInterval,
        int threads,
        int standbyReplicas,
        short replicationFactor,
        Duration silenceTimeout,
        int maxSymbolsPerPartition,
        long sampleCacheBytes,
        long rocksDbBytes,
        Duration bookWait,
        Duration forgetAfter) {
    private static final Duration USUAL_BOOK_WAIT = Duration.ofSeconds(3);
    private static final Duration USUAL_FORGET_AFTER = Duration.ofDays(180);

    /** With the usual wait of books, and the usual time until a symbol is forgotten. */
    public StreamSettings(
            Path stateDir,
            Duration commitInterval,
            int threads,
            int standbyReplicas,
            short replicationFactor,
            Duration silenceTimeout,
            int maxSymbolsPerPartition,
            long sampleCacheBytes,
            long rocksDbBytes) {
        this(
                stateDir,
                commitInterval,
                threads,
                standbyReplicas,
                replicationFactor,
                silenceTimeout,
                maxSymbolsPerPartition,
                sampleCacheBytes,
                rocksDbBytes,
                USUAL_BOOK_WAIT,
                USUAL_FORGET_AFTER);
    }

    public static StreamSettings defaults(Path stateDir) {
        return new StreamSettings(
                stateDir,
                Duration.ofMillis(100),
                1,
                0,
                (short) -1,
                Duration.ofMinutes(15),
                10_000,
                Runtime.getRuntime().maxMemory() / 3,
                128L << 20);
    }

    /** Returns these settings for history: commits are rarer, and the clock never closes a day. */
    public StreamSettings forReplay() {
        return new StreamSettings(
                stateDir,
                Duration.ofSeconds(1),
                threads,
                standbyReplicas,
                replicationFactor,
                Duration.ZERO,
                maxSymbolsPerPartition,
                sampleCacheBytes,
                rocksDbBytes,
                Duration.ZERO,
                Duration.ZERO);
    }
}
