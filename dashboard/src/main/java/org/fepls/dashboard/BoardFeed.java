package org.fepls.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.health.HeldPairs;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fills the board from the topics, and keeps it current until its thread is interrupted. */
final class BoardFeed implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(BoardFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);
    private static final Duration CHECK_TIMEOUT = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final Board board;
    private final HeldPairs held;
    private final SchemaRegistry registry;
    private final Map<Topic<?>, WireDecoder<?>> decoders = new HashMap<>();

    BoardFeed(Cluster cluster, SchemaRegistry registry, Board board, HeldPairs held) {
        this.held = held;
        this.cluster = cluster;
        this.registry = registry;
        this.board = board;
    }

    @Override
    public void run() {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(
                Map.of(ConsumerConfig.METADATA_MAX_AGE_CONFIG, BoardTopics.DISCOVERY_INTERVAL.toMillis()))) {
            BoardTopics topics = new BoardTopics(consumer, cluster.topics());
            topics.discover();
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    topics.discover();
                    readTo(consumer.endOffsets(consumer.assignment(), CHECK_TIMEOUT), consumer, topics);
                } catch (RetriableException outage) {
                    board.set(Board.Kafka.UNREACHABLE);
                }
            }
        } catch (InterruptException closing) {
            // That is how it is stopped.
        } finally {
            board.set(Board.Kafka.UNREACHABLE);
        }
    }

    /** Reads until the next check is due. A poll cannot tell a quiet market from a lost broker, but a check can. */
    private void readTo(Map<TopicPartition, Long> ends, KafkaConsumer<String, byte[]> consumer, BoardTopics topics) {
        long dueNanos = System.nanoTime() + CHECK_INTERVAL.toNanos();
        boolean caughtUp = false;
        while (System.nanoTime() - dueNanos < 0) {
            consumer.poll(POLL).forEach(record -> apply(record, topics.named(record.topic())));
            caughtUp = ends.entrySet().stream()
                    .allMatch(end -> consumer.position(end.getKey(), CHECK_TIMEOUT) >= end.getValue());
            if (caughtUp) {
                board.set(Board.Kafka.LIVE);
            }
        }
        if (!caughtUp) {
            board.set(Board.Kafka.CATCHING_UP);
        }
    }

    private void apply(ConsumerRecord<String, byte[]> record, Topic<?> topic) {
        if (record.value() == null && topic.type() == PairStatus.class) {
            board.remove(record.key(), topic.measure());
            return;
        }
        if (record.value() == null && topic == Topic.BOOK_STATUS) {
            board.removeBook(record.key());
            return;
        }
        StatusRow.Place place = new StatusRow.Place(record.partition(), Instant.ofEpochMilli(record.timestamp()));
        try {
            SpecificRecord value = decoders.computeIfAbsent(
                            topic, unused -> new WireDecoder<>(topic, cluster.topics(), registry))
                    .decode(record.value(), record.headers());
            if (value instanceof PairStatus status) {
                board.put(new StatusRow(topic.measure(), status, place));
                held.update(status, Instant.now());
            } else if (value instanceof Breach alert) {
                board.add(topic.measure(), alert);
            } else if (value instanceof BookStatus status) {
                board.put(status, place);
            } else if (value instanceof LossBreach alert) {
                board.add(alert);
            } else if (value instanceof Withdrawal withdrawal) {
                board.add(withdrawal);
            }
        } catch (UndecodableException e) {
            LOG.warn(
                    "Skipped offset {} of {}-{}: {}.",
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    e.getMessage());
        }
    }
}
