package org.fepls.stream.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.kafka.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the app's lag on a thread of its own. A partition keeps up if what it held a moment ago is now committed. */
final class LagWatch implements InputLag, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LagWatch.class);
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    /** A finding older than this says nothing: the broker may have stopped answering. */
    private static final Duration SHELF_LIFE = Duration.ofSeconds(20);

    private final Cluster cluster;
    private final boolean hasBooks;
    private final Map<Integer, Instant> keepingUpSince = new ConcurrentHashMap<>();

    private final Thread thread = new Thread(this::watch, "lag-watch");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile Instant lookedAt = Instant.EPOCH;
    private volatile double lagOffsets = Double.NaN;
    private Optional<Finding> earlier = Optional.empty();

    /** Where the stages' topics ended, and whether the first stage was then keeping up. */
    private record Finding(
            Map<TopicPartition, Long> inputEnds, Map<TopicPartition, Long> eventEnds, boolean inputKeptUp) {}

    LagWatch(Cluster cluster, boolean hasBooks, MeterRegistry meters) {
        this.hasBooks = hasBooks;
        this.cluster = cluster;
        new Meters(meters).lag(() -> isCurrent() ? lagOffsets : Double.NaN);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** Tells whether the broker has answered lately. */
    boolean isCurrent() {
        return Instant.now().isBefore(lookedAt.plus(SHELF_LIFE));
    }

    @Override
    public Optional<Instant> keepingUpSince(int partition) {
        return isCurrent() ? Optional.ofNullable(keepingUpSince.get(partition)) : Optional.empty();
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void watch() {
        try (Backlog backlog = new Backlog(cluster)) {
            do {
                measure(backlog);
            } while (!closed.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Measures once. What came since the last time is not yet lag, but with no last time all of it counts. */
    void measure(Backlog backlog) {
        try {
            Map<TopicPartition, Long> inputEnds = backlog.ends(cluster.topics().input());
            Map<TopicPartition, Long> inputBehind =
                    backlog.behind(earlier.map(Finding::inputEnds).orElse(inputEnds));
            Map<TopicPartition, Long> eventEnds =
                    new HashMap<>(backlog.ends(cluster.topics().dayEvents()));
            if (hasBooks) {
                eventEnds.putAll(backlog.ends(cluster.topics().bookEvents()));
            }
            // While the input catches up, even the newest events stem from old minutes.
            Map<TopicPartition, Long> eventsBehind = backlog.behind(
                    earlier.filter(Finding::inputKeptUp).map(Finding::eventEnds).orElse(eventEnds));
            Instant now = Instant.now();
            if (earlier.isPresent() && isCurrent()) {
                inputBehind.forEach((partition, offsets) -> keepingUpSince.compute(
                        partition.partition(), (unused, since) -> offsets > 0 ? null : since == null ? now : since));
            } else {
                keepingUpSince.clear();
            }
            lagOffsets = (double) (total(inputBehind) + total(eventsBehind));
            lookedAt = now;
            earlier = Optional.of(new Finding(inputEnds, eventEnds, total(inputBehind) == 0));
        } catch (ServiceException | KafkaException e) {
            LOG.warn("Cannot measure the lag: {}", e.getMessage());
            keepingUpSince.clear();
            lagOffsets = Double.NaN;
            earlier = Optional.empty();
        }
    }

    private static long total(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }
}
