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
import org.fepls.avro.BookStatus;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Mute;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a consumer on the topics that the board shows, as topics and partitions come and go. */
final class BoardTopics {
    static final Duration DISCOVERY_INTERVAL = Duration.ofSeconds(4);

    private static final Logger LOG = LoggerFactory.getLogger(BoardTopics.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    /** Lower levels and transaction markers take up offsets too. */
    private static final int ALERT_OFFSETS_READ = 10 * LatestAlerts.KEPT;
    /** Enough for the latest outcome or outlooks of each of some thousands of pairs. */
    private static final int RESULT_OFFSETS_READ = 30_000;

    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, Topic<?>> byName = new LinkedHashMap<>();
    private long discoveryDueNanos = System.nanoTime();
    private boolean hasToldOfRefusal;

    BoardTopics(KafkaConsumer<String, byte[]> consumer, TopicNames names) {
        this.consumer = consumer;
        for (Topic<?> topic : List.of(
                Topic.WITHDRAWALS,
                Topic.BOOK_STATUS,
                Topic.LOSS_BREACHES,
                Topic.LOSS_OUTCOMES,
                Topic.OUTLOOKS,
                Topic.MUTES)) {
            byName.put(names.of(topic), topic);
        }
        for (Measure measure : Measure.values()) {
            for (Topic<?> topic : List.of(Topic.PAIR_STATUS.of(measure), Topic.BREACHES.of(measure))) {
                byName.put(names.of(topic), topic);
            }
            if (measure.period() == Period.DAY) {
                byName.put(names.of(Topic.OUTCOMES.of(measure)), Topic.OUTCOMES.of(measure));
            }
        }
    }

    Topic<?> named(String name) {
        return requireNonNull(byName.get(name));
    }

    /** Starts on new partitions, if it is time to look: on all their statuses, and on the latest of the rest. */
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
        Class<?> type = named(partition.topic()).type();
        if (type == PairStatus.class || type == BookStatus.class || type == Mute.class) {
            consumer.seekToBeginning(List.of(partition));
        } else {
            boolean isResult = type == Outcome.class || type == LossOutcome.class || type == Outlook.class;
            consumer.seek(partition, Math.max(0, end - (isResult ? RESULT_OFFSETS_READ : ALERT_OFFSETS_READ)));
        }
    }

    private List<TopicPartition> partitionsOf(String name) {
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
