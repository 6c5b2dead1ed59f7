package org.fepls.dashboard;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireDecoder;

/** The latest values of one key in a topic, also those that it left in other partitions before more were added. */
final class TopicHistory<V> {
    private final KafkaConsumer<String, byte[]> consumer;
    private final String topic;
    private final String key;
    private final Function<ConsumerRecord<String, byte[]>, Optional<V>> selector;
    private final int limit;
    private final Map<Integer, KeyHistory<V>> byPartition = new HashMap<>();

    /**
     * What a search has found, oldest first.
     *
     * @param complete false while there may be more before them
     */
    record Found<V>(List<V> values, boolean complete) {
        static <V> Found<V> nothing() {
            return new Found<>(List.of(), true);
        }
    }

    /** The selector gives the value of a record that is wanted. */
    TopicHistory(
            KafkaConsumer<String, byte[]> consumer,
            String topic,
            String key,
            Function<ConsumerRecord<String, byte[]>, Optional<V>> selector,
            int limit) {
        this.consumer = consumer;
        this.topic = topic;
        this.key = key;
        this.selector = selector;
        this.limit = limit;
    }

    /** Returns the history of the records that have the key. */
    static <V extends SpecificRecord> TopicHistory<V> keyed(
            KafkaConsumer<String, byte[]> consumer,
            Topic<V> topic,
            TopicNames names,
            SchemaRegistry registry,
            String key,
            int limit) {
        return new TopicHistory<>(
                consumer, names.of(topic), key, withKey(key, new WireDecoder<>(topic, names, registry)), limit);
    }

    /** Returns the selector that decodes the records of one key. */
    static <V extends SpecificRecord> Function<ConsumerRecord<String, byte[]>, Optional<V>> withKey(
            String key, WireDecoder<V> decoder) {
        return record -> key.equals(record.key()) && record.value() != null
                ? Optional.of(decoder.decode(record.value(), record.headers()))
                : Optional.empty();
    }

    /** Looks between two times of writing, inclusive: where the key belongs now, and then in the other places. */
    Found<V> latest(Instant earliest, Instant latest, List<StatusRow.Place> otherPlaces) {
        int partitionCount = TopicReader.partitions(consumer, topic).size();
        Map<Integer, Instant> ends = new LinkedHashMap<>();
        ends.put(Partitions.of(key, partitionCount), latest);
        otherPlaces.stream()
                .filter(place -> place.partition() < partitionCount)
                .forEach(place -> ends.putIfAbsent(place.partition(), place.writtenAt()));
        List<V> values = new ArrayList<>();
        for (Map.Entry<Integer, Instant> end : ends.entrySet()) {
            KeyHistory<V> history = byPartition.computeIfAbsent(end.getKey(), this::historyIn);
            values.addAll(0, history.latest(earliest, end.getValue()));
            if (values.size() >= limit) {
                return new Found<>(values.subList(values.size() - limit, values.size()), true);
            }
            if (!history.isComplete()) {
                return new Found<>(values, false);
            }
        }
        return new Found<>(values, true);
    }

    private KeyHistory<V> historyIn(int partition) {
        return new KeyHistory<>(new PartitionLog<>(consumer, new TopicPartition(topic, partition), selector), limit);
    }
}
