package org.fepls.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Mute;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.health.HeldPairs;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.registry.PatientRegistry;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fills the board from the topics, and keeps it current until its thread is interrupted. */
final class BoardFeed implements Runnable, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BoardFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);
    private static final Duration CHECK_TIMEOUT = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final Board board;
    private final Readers readers;
    private final Duration silenceTimeout;
    private final TopicsIdentity identity;
    private final Map<Topic<?>, WireDecoder<?>> decoders = new HashMap<>();
    private volatile HeldPairs held;
    private volatile PatientRegistry registry;

    BoardFeed(Cluster cluster, Board board, Readers readers, Duration silenceTimeout) {
        this.cluster = cluster;
        this.board = board;
        this.readers = readers;
        this.silenceTimeout = silenceTimeout;
        identity = new TopicsIdentity(cluster);
        held = new HeldPairs(silenceTimeout);
        registry = new PatientRegistry(cluster.registryClient());
    }

    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                follow(awaitTopics());
                forgetAll();
            }
        } catch (InterruptException | InterruptedException closing) {
            // That is how it is stopped.
        } finally {
            board.set(Board.Kafka.UNREACHABLE);
        }
    }

    /** Returns what the reading has found wrong. It may be called from any thread. */
    List<Warning> warnings() {
        return Stream.of(
                        identity.warning(),
                        registry.outage().map(Warning::ofRegistry),
                        Warning.ofHeld(held.current(Instant.now())))
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public void close() {
        registry.close();
        identity.close();
    }

    private Uuid awaitTopics() throws InterruptedException {
        return identity.await(() -> board.set(Board.Kafka.UNREACHABLE));
    }

    /** Reads the topics for as long as they are the same ones. */
    private void follow(Uuid id) throws InterruptedException {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(
                Map.of(ConsumerConfig.METADATA_MAX_AGE_CONFIG, BoardTopics.DISCOVERY_INTERVAL.toMillis()))) {
            BoardTopics topics = new BoardTopics(consumer, cluster.topics());
            do {
                try {
                    topics.discover();
                    readTo(consumer.endOffsets(consumer.assignment(), CHECK_TIMEOUT), consumer, topics);
                } catch (RetriableException outage) {
                    board.set(Board.Kafka.UNREACHABLE);
                }
            } while (awaitTopics().equals(id));
        }
    }

    /** A registry that has started afresh with Kafka gives the same ids to other schemas. */
    private void forgetAll() {
        registry = new PatientRegistry(cluster.registryClient());
        decoders.clear();
        held = new HeldPairs(silenceTimeout);
        readers.clear();
        board.clear();
    }

    /** Reads until the next check is due. A poll cannot tell a quiet market from a lost broker, but a check can. */
    private void readTo(Map<TopicPartition, Long> ends, KafkaConsumer<String, byte[]> consumer, BoardTopics topics) {
        if (ends.isEmpty()) {
            return;
        }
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
            held.forget(record.key());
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
            } else if (value instanceof Outcome outcome) {
                board.put(outcome);
            } else if (value instanceof LossOutcome outcome) {
                board.put(outcome);
            } else if (value instanceof Outlook outlook) {
                board.put(outlook);
            } else if (value instanceof Mute mute) {
                board.put(mute);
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
