package org.fepls.schemas.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.wire.WireDecoder;

/** Reads all that a topic holds now. */
public final class TopicReader {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration METADATA_TIMEOUT = Duration.ofSeconds(20);

    private TopicReader() {}

    /** Passes on each committed key and value. Transactions that are open at the call are waited for. */
    public static <V extends SpecificRecord> void readAll(
            Cluster cluster, Topic<V> topic, BiConsumer<String, V> action) {
        WireDecoder<V> decoder = new WireDecoder<>(topic, cluster.topics(), cluster.registryClient());
        readRecords(cluster, cluster.topics().of(topic), record -> {
            if (record.value() != null) {
                action.accept(record.key(), decoder.decode(record.value(), record.headers()));
            }
        });
    }

    /** Returns the latest value of each key that has not been deleted. */
    public static <V extends SpecificRecord> Map<String, V> readLatest(Cluster cluster, Topic<V> topic) {
        Map<String, ConsumerRecord<String, byte[]>> latest = new HashMap<>();
        readRecords(cluster, cluster.topics().of(topic), record -> latest.put(record.key(), record));
        latest.values().removeIf(record -> record.value() == null);
        WireDecoder<V> decoder = new WireDecoder<>(topic, cluster.topics(), cluster.registryClient());
        Map<String, V> values = new HashMap<>();
        latest.forEach((key, record) -> values.put(key, decoder.decode(record.value(), record.headers())));
        return values;
    }

    /** Passes on each committed record as it is. Transactions that are open at the call are waited for. */
    public static void readRecords(Cluster cluster, String topic, Consumer<ConsumerRecord<String, byte[]>> action) {
        readRecords(cluster, consumer -> partitions(consumer, topic), end -> 0, Long.MAX_VALUE, action);
    }

    /** Does the same for the last offsets of each partition. */
    public static void readLast(
            Cluster cluster, String topic, int offsets, Consumer<ConsumerRecord<String, byte[]>> action) {
        readRecords(cluster, consumer -> partitions(consumer, topic), end -> end - offsets, Long.MAX_VALUE, action);
    }

    /** Does the same for one partition. */
    public static void readRecords(
            Cluster cluster, TopicPartition partition, Consumer<ConsumerRecord<String, byte[]>> action) {
        readRecords(cluster, partition, 0, Long.MAX_VALUE, action);
    }

    /** Does the same between two offsets, both inclusive. */
    public static void readRecords(
            Cluster cluster,
            TopicPartition partition,
            long firstOffset,
            long lastOffset,
            Consumer<ConsumerRecord<String, byte[]>> action) {
        readRecords(cluster, unused -> List.of(partition), end -> firstOffset, lastOffset, action);
    }

    /** Passes on the committed records of a key's partition that were written since a time. */
    public static void readSince(
            Cluster cluster,
            String topic,
            String key,
            Instant writtenFrom,
            Consumer<ConsumerRecord<String, byte[]>> action) {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
            TopicPartition partition = new TopicPartition(
                    topic, Partitions.of(key, partitions(consumer, topic).size()));
            consumer.assign(List.of(partition));
            long end = requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
            OffsetAndTimestamp start = consumer.offsetsForTimes(
                            Map.of(partition, Math.max(0, writtenFrom.toEpochMilli())))
                    .get(partition);
            consumer.seek(partition, start == null ? end : start.offset());
            while (consumer.position(partition) < end) {
                consumer.poll(POLL).forEach(action);
            }
        }
    }

    private static void readRecords(
            Cluster cluster,
            Function<KafkaConsumer<?, ?>, List<TopicPartition>> chosen,
            LongUnaryOperator firstOffsetByEnd,
            long lastOffset,
            Consumer<ConsumerRecord<String, byte[]>> action) {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of());
                Admin admin = cluster.admin()) {
            List<TopicPartition> partitions = chosen.apply(consumer);
            Map<TopicPartition, Long> ends = endOffsets(admin, partitions);
            consumer.assign(partitions);
            consumer.beginningOffsets(partitions)
                    .forEach((partition, first) -> consumer.seek(
                            partition,
                            Math.max(first, firstOffsetByEnd.applyAsLong(requireNonNull(ends.get(partition))))));
            while (ends.entrySet().stream()
                    .anyMatch(end -> consumer.position(end.getKey()) <= Math.min(end.getValue() - 1, lastOffset))) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                    if (record.offset() <= lastOffset) {
                        action.accept(record);
                    }
                }
            }
        }
    }

    /** Returns a topic's partitions, allowing for a broker that has not yet heard of a new topic. */
    public static List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer, String topic) {
        long deadlineNanos = System.nanoTime() + METADATA_TIMEOUT.toNanos();
        do {
            List<PartitionInfo> found = consumer.partitionsFor(topic);
            if (!found.isEmpty()) {
                return found.stream()
                        .map(partition -> new TopicPartition(topic, partition.partition()))
                        .toList();
            }
            LockSupport.parkNanos(POLL.toNanos());
        } while (System.nanoTime() - deadlineNanos < 0);
        throw new ServiceException("Kafka has no topic " + topic + ". Check the topic-prefix setting.");
    }

    /** Returns the ends of the logs, open transactions included; a consumer of committed records would stop short. */
    public static Map<TopicPartition, Long> endOffsets(Admin admin, Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> latest =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        Map<TopicPartition, ListOffsetsResultInfo> found =
                Futures.await(admin.listOffsets(latest).all());
        return found.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }
}
