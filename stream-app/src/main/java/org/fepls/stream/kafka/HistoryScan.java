package org.fepls.stream.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads an input partition again, away from the stream's thread. It writes nothing: that thread takes the parts that it
 * makes of the records.
 */
final class HistoryScan<T> {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryScan.class);
    private static final int MAX_WAITING_PARTS = 256;
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(5);

    private final InputHistory history;
    private final BlockingQueue<T> parts = new ArrayBlockingQueue<>(MAX_WAITING_PARTS);
    private volatile boolean isCancelled;
    private volatile boolean hasEnded;

    @FunctionalInterface
    interface Job<T> {
        void read(InputHistory history, Consumer<T> parts);
    }

    /** Starts the job as soon as the instance's earlier ones have ended. */
    HistoryScan(Wiring wiring, Job<T> job) {
        history = wiring.history();
        wiring.scanner().execute(() -> run(job));
    }

    /** Passes on the parts that are ready, and tells whether more may come. After a failure the last are missing. */
    boolean takeParts(Consumer<T> action) {
        boolean mayHaveMore = !hasEnded;
        List<T> ready = new ArrayList<>();
        parts.drainTo(ready);
        ready.forEach(action);
        return mayHaveMore;
    }

    void cancel() {
        isCancelled = true;
        parts.clear();
    }

    private void run(Job<T> job) {
        try {
            job.read(this::readWhileWanted, this::handOver);
        } catch (RuntimeException e) {
            if (!isCancelled) {
                LOG.warn("Cannot read the history that pairs or books wait for, and will try again: {}", e.toString());
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
        } finally {
            hasEnded = true;
        }
    }

    private void readWhileWanted(
            int partition, long firstOffset, long lastOffset, Consumer<ConsumerRecord<String, byte[]>> action) {
        history.read(partition, firstOffset, lastOffset, record -> {
            requireWanted();
            action.accept(record);
        });
    }

    private void handOver(T part) {
        requireWanted();
        try {
            parts.put(part);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private void requireWanted() {
        if (isCancelled) {
            throw new CancellationException();
        }
    }
}
