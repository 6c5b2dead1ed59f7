package org.fepls.stream.kafka.internal;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.stream.kafka.Backlog;
import org.fepls.stream.kafka.StreamApp;
import org.fepls.stream.kafka.internal.book.Delistings;

/** Waits for an app to commit all that its input holds, through all its stages. */
public final class CatchUp implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final StreamApp app;
    private final Cluster cluster;
    private final TopicNames topics;
    private final Backlog backlog;
    private volatile double processedShare;

    public CatchUp(StreamApp app, Cluster cluster) {
        this.app = app;
        this.cluster = cluster;
        topics = cluster.topics();
        backlog = new Backlog(cluster);
    }

    /** Returns the share of the input that is processed, from 0 to 1. It may be called from any thread. */
    public double progress() {
        return processedShare;
    }

    @Override
    public void close() {
        backlog.close();
    }

    public void await() {
        // Even with nothing to process the app must have opened its state, which may not suit these settings.
        while (!app.hasStarted()) {
            pause();
        }
        // The app itself writes to the input when it reroutes a record, so the end may move once more.
        for (int round = 0; round < 2; round++) {
            Map<TopicPartition, Long> ends = backlog.ends(topics.input());
            awaitCommitted(ends, left -> processedShare = 1 - (double) left / Math.max(1, sum(ends)));
        }
        // So may the end of the events, when a pair postpones the opening of its day.
        for (int round = 0; round < 2; round++) {
            awaitCommitted(backlog.ends(topics.dayEvents()), left -> {});
        }
        awaitBooks();
    }

    /** Takes the input as ended, so that no book waits for a symbol that has been delisted. */
    public void finishBooks() {
        if (app.hasBooks()) {
            Delistings.passOver(cluster);
            awaitBooks();
        }
    }

    /** Waits until the books have their holdings, their symbols' pasts, and all the minutes sent to them. */
    public void awaitBooks() {
        if (!app.hasBooks()) {
            return;
        }
        awaitCommitted(backlog.ends(topics.of(Topic.HOLDINGS)), left -> {});
        awaitCommitted(backlog.ends(topics.bookEvents()), left -> {});
        while (app.awaitsHistory() || !app.hasStarted()) {
            pause();
        }
        awaitCommitted(backlog.ends(topics.bookEvents()), left -> {});
    }

    private void awaitCommitted(Map<TopicPartition, Long> ends, LongConsumer progress) {
        for (long left = sum(backlog.behind(ends)); left > 0; left = sum(backlog.behind(ends))) {
            progress.accept(left);
            pause();
        }
    }

    private void pause() {
        requireRunning();
        LockSupport.parkNanos(POLL.toNanos());
    }

    /** Throws the app's failure if it has stopped. */
    public void requireRunning() {
        if (!app.isLive()) {
            throw new CompletionException(app.failure().join());
        }
    }

    private static long sum(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }
}
