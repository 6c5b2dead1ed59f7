package org.fepls.stream.kafka.internal.book;

import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.stream.internal.book.BookInput;

/** Ends a replay as a backtest ends: books go on without the symbols whose history stops long before the others'. */
public final class Delistings {
    private Delistings() {}

    public static void passOver(Cluster cluster) {
        Map<String, Instant> ends = new TreeMap<>();
        TopicReader.readLatest(cluster, Topic.POSITIONS)
                .forEach((symbol, position) -> ends.put(symbol, position.getMinute()));
        Instant latest = ends.values().stream().max(Comparator.naturalOrder()).orElse(Instant.EPOCH);
        ends.values().removeIf(end -> !end.isBefore(latest.minus(Books.DELISTED_AFTER)));
        if (ends.isEmpty()) {
            return;
        }
        byte[] timeOuts = new BookEvent.Batch(ends.keySet().stream()
                        .<BookInput>map(symbol -> new BookInput.TimeOut(symbol, latest))
                        .toList())
                .toBytes();
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of()), new StringSerializer(), new ByteArraySerializer())) {
            for (PartitionInfo partition :
                    producer.partitionsFor(cluster.topics().bookEvents())) {
                int number = partition.partition();
                Futures.await(producer.send(
                        new ProducerRecord<>(partition.topic(), number, Integer.toString(number), timeOuts)));
            }
        }
    }
}
