package org.fepls.dashboard;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.TopicReader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a consumer on the statuses, alerts and withdrawals of every measure, as topics and partitions come and go. */
final class BoardTopics {
    static final Duration DISCOVERY_INTERVAL = Duration.ofSeconds(4);

    private static final Logger LOG = LoggerFactory.getLogger(BoardTopics.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    /** Lower levels and transaction markers take up offsets too. */
    private static final int ALERT_OFFSETS_READ = 10 * Board.ALERTS_KEPT;

    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, Topic<?>> byName = new LinkedHashMap<>();
    private long discoveryDueNanos = System.nanoTime();
    private boolean hasToldOfRefusal;

    BoardTopics(KafkaConsumer<String, byte[]> consumer, TopicNames names) {
        this.consumer = consumer;
        for (Topic<?> topic : List.of(Topic.WITHDRAWALS, Topic.BOOK_STATUS, Topic.LOSS_BREACHES)) {
            byName.put(names.of(topic), topic);
        }
        for (Measure measure : Measure.values()) {
            for (Topic<?> topic : List.of(Topic.PAIR_STATUS.of(measure), Topic.BREACHES.of(measure))) {
                byName.put(names.of(topic), topic);
            }
        }
    }

    Topic<?> named(String name) {
        return requireNonNull(byName.get(name));
    }

    /** Starts on new partitions, if it is time to look: on all their statuses, and on their latest alerts. */
    void discover() {
        if (System.nanoTime() - discoveryDueNanos < 0) {
            return;
        }
        Set<TopicPartition> found = new HashSet<>();
        byName.keySet().forEach(name -> found.addAll(partitionsOf(name)));
        if (!found.equals(consumer.assignment())) {
            Set<TopicPartition> added = new HashSet<>(found);
            added.removeAll(consumer.assignment());
            Map<TopicPartition, Long> ends = consumer.endOffsets(added, TIMEOUT);
            consumer.assign(found);
            ends.forEach(this::startOn);
        }
        discoveryDueNanos = System.nanoTime() + DISCOVERY_INTERVAL.toNanos();
    }

    private void startOn(TopicPartition partition, long end) {
        Topic<?> topic = named(partition.topic());
        if (topic.type() != PairStatus.class && topic != Topic.BOOK_STATUS) {
            consumer.seek(partition, Math.max(0, end - ALERT_OFFSETS_READ));
        } else {
            consumer.seekToBeginning(List.of(partition));
        }
    }

    /** Every deployment has the topics of {@code jump}, whatever it measures, so their lack is an error. */
    private List<TopicPartition> partitionsOf(String name) {
        if (named(name) == Topic.PAIR_STATUS || named(name) == Topic.BREACHES) {
            return TopicReader.partitions(consumer, name);
        }
        try {
            return consumer.partitionsFor(name, TIMEOUT).stream()
                    .map(partition -> new TopicPartition(name, partition.partition()))
                    .toList();
        } catch (TopicAuthorizationException refused) {
            if (!hasToldOfRefusal) {
                hasToldOfRefusal = true;
                LOG.warn("The account may not read {}. What it holds is shown once the account has Read on it.", name);
            }
            return List.of();
        }
    }
}
