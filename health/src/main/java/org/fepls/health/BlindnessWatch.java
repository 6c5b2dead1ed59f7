package org.fepls.health;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.kafka.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at the app's consumer group every few seconds, on a thread of its own, and says why the monitor is blind. */
public final class BlindnessWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BlindnessWatch.class);
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(5);
    private static final Duration MOST_PATIENCE = Duration.ofMinutes(1);
    private static final Duration ANSWER_TIME = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final Duration patience;
    private final Consumer<List<Blindness>> onChange;
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Spares a quiet partition from being probed at every look. */
    private final Map<TopicPartition, Long> emptyUntil = new HashMap<>();

    private volatile List<Blindness> current = List.of();
    private volatile boolean seesInstances;

    private BlindnessWatch(Cluster cluster, Duration patience, Consumer<List<Blindness>> onChange) {
        this.cluster = cluster;
        this.patience = patience;
        this.onChange = onChange;
    }

    public static BlindnessWatch start(Cluster cluster, Duration silenceTimeout) {
        return start(cluster, silenceTimeout, unused -> {});
    }

    /**
     * Starts to watch.
     *
     * @param silenceTimeout a fault is told when it has lasted this long, or a minute if that is sooner
     * @param onChange is given each new list of {@link #current}, on the watch's thread
     */
    public static BlindnessWatch start(Cluster cluster, Duration silenceTimeout, Consumer<List<Blindness>> onChange) {
        Duration patience = silenceTimeout.isZero()
                ? MOST_PATIENCE
                : Collections.max(List.of(LEAST_PATIENCE, Collections.min(List.of(silenceTimeout, MOST_PATIENCE))));
        BlindnessWatch watch = new BlindnessWatch(cluster, patience, onChange);
        Thread thread = new Thread(watch::watch, "blindness-watch");
        thread.setDaemon(true);
        thread.start();
        return watch;
    }

    /** Returns what is wrong now, the gravest first, with at most one of each cause. It is empty if all is well. */
    public List<Blindness> current() {
        return current;
    }

    /** Tells whether the app has been seen at work, and nothing is wrong. At the start, nothing is known. */
    public boolean isSeenWell() {
        return seesInstances && current.isEmpty();
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void watch() {
        long intervalMillis = Math.min(5000, patience.toMillis() / 5);
        BlindnessRules rules = new BlindnessRules(patience, this::holdsRecord);
        Admin admin = null;
        try {
            do {
                Instant askedAt = Instant.now();
                try {
                    admin = admin == null ? connect() : admin;
                    AppProgress progress = new ProgressReader(admin, cluster.topics()).read();
                    tell(rules.judge(progress));
                    seesInstances = progress.hasInstances();
                } catch (ServiceException | KafkaException e) {
                    LOG.debug("Cannot see the app's progress: {}", e.getMessage());
                    tell(
                            e.getCause() instanceof AuthorizationException
                                    ? rules.refused(cluster.topics(), askedAt)
                                    : rules.unanswered(askedAt, Instant.now()));
                }
            } while (!closed.await(intervalMillis, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            if (admin != null) {
                admin.close(Duration.ZERO);
            }
        }
    }

    private Admin connect() {
        Map<String, Object> config = cluster.clientConfig(Map.of());
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) ANSWER_TIME.toMillis());
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) ANSWER_TIME.toMillis());
        return Admin.create(config);
    }

    /** Without the right to read the topic, one offset is taken for a transaction's marker, and more for records. */
    private boolean holdsRecord(TopicPartition partition, long from, long end) {
        if (end <= emptyUntil.getOrDefault(partition, 0L)) {
            return false;
        }
        try (RecordProbe probe = new RecordProbe(cluster)) {
            if (probe.look(partition, from, end, ANSWER_TIME) != RecordProbe.Finding.NOTHING) {
                return true;
            }
        } catch (AuthorizationException e) {
            if (end - from > 1) {
                return true;
            }
        }
        emptyUntil.put(partition, end);
        return false;
    }

    private void tell(List<Blindness> found) {
        if (!found.equals(current) && closed.getCount() > 0) {
            current = found;
            onChange.accept(found);
        }
    }
}
