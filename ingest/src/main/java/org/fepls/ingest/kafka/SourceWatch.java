package org.fepls.ingest.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fepls.health.RecordProbe;
import org.fepls.ingest.minute.Lane;
import org.fepls.ingest.minute.LaneProgress;
import org.fepls.schemas.kafka.Cluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds out, on a thread of its own, by which time each partition of the user's topics has reached the stage of minutes. */
final class SourceWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SourceWatch.class);
    private static final Duration INTERVAL = Duration.ofMillis(250);
    static final Duration LISTING_INTERVAL = Duration.ofSeconds(3);

    /** A finding older than this says nothing: the broker may have stopped answering. */
    private static final Duration SHELF_LIFE = Duration.ofSeconds(20);

    private final Cluster cluster;
    private final TopicChoice topics;
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Null unless this instance has the stage of minutes. */
    private volatile @Nullable Following following;

    private volatile long lookedAtMillis;
    private volatile double lagOffsets = Double.NaN;
    private List<TopicPartition> partitions = List.of();
    private long listedAtMillis;

    /** What is known during one life of the stage. */
    static final class Following {
        private final Map<Lane, Long> nextOffsets = new ConcurrentHashMap<>();
        private final Map<Lane, LaneWatch> lanes = new HashMap<>();
        private volatile Map<Lane, Long> readUntilMillis = Map.of();

        void note(Lane lane, LaneProgress progress) {
            nextOffsets.put(lane, progress.nextOffset());
        }

        /** Returns, for every lane, the time by which all that was written to it has been read. */
        Map<Lane, Long> readUntilMillis() {
            return readUntilMillis;
        }
    }

    SourceWatch(Cluster cluster, TopicChoice topics) {
        this.cluster = cluster;
        this.topics = topics;
        Thread thread = new Thread(this::watch, "source-watch");
        thread.setDaemon(true);
        thread.start();
    }

    /** Starts afresh from how far the stage of minutes has got. */
    synchronized Following follow(Map<Lane, LaneProgress> lanes) {
        Following next = new Following();
        lanes.forEach(next::note);
        following = next;
        return next;
    }

    synchronized void stop(Following ended) {
        if (ended.equals(following)) {
            following = null;
        }
    }

    boolean isCurrent() {
        return System.currentTimeMillis() - lookedAtMillis < SHELF_LIFE.toMillis();
    }

    /** Returns NaN if it is not known here. */
    double lagOffsets() {
        return isCurrent() ? lagOffsets : Double.NaN;
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void watch() {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of());
                RecordProbe probe = new RecordProbe(cluster)) {
            do {
                try {
                    look(consumer, probe);
                } catch (KafkaException e) {
                    LOG.warn("Cannot find where the topics end: {}", e.getMessage());
                    listedAtMillis = 0;
                }
            } while (!closed.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void look(KafkaConsumer<?, ?> consumer, RecordProbe probe) {
        long nowMillis = System.currentTimeMillis();
        if (nowMillis - listedAtMillis >= LISTING_INTERVAL.toMillis()) {
            partitions = topics.partitions(consumer);
            listedAtMillis = nowMillis;
            lookedAtMillis = nowMillis;
        }
        Following stage = following;
        if (stage == null) {
            lagOffsets = Double.NaN;
            return;
        }
        Map<Lane, Long> readUntil = new HashMap<>();
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end :
                consumer.endOffsets(partitions, SHELF_LIFE).entrySet()) {
            Lane lane = new Lane(end.getKey().topic(), end.getKey().partition());
            LaneWatch watch = stage.lanes.computeIfAbsent(lane, unused -> new LaneWatch(end.getKey()));
            lag += watch.look(stage.nextOffsets.getOrDefault(lane, 0L), end.getValue(), nowMillis, probe);
            readUntil.put(lane, watch.readUntilMillis());
        }
        stage.readUntilMillis = readUntil;
        lagOffsets = (double) lag;
    }
}
