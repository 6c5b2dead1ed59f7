package org.fepls.health;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;

/**
 * Finds out whether offsets that a group has not committed hold anything. Transaction markers and aborted records take
 * offsets too, and the app may never commit past the last ones. Not thread-safe.
 */
public final class RecordProbe implements AutoCloseable {
    private static final Duration PROBE_TIME = Duration.ofMillis(300);

    private final KafkaConsumer<String, byte[]> consumer;

    /** What a stretch of offsets was found to hold. */
    public enum Finding {
        RECORD,
        NOTHING,
        NO_ANSWER
    }

    public RecordProbe(Cluster cluster) {
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 4096,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
    }

    public List<TopicPartition> partitions(String topic) {
        return TopicReader.partitions(consumer, topic);
    }

    public Finding look(TopicPartition partition, long from, long end) {
        return look(partition, from, end, PROBE_TIME);
    }

    Finding look(TopicPartition partition, long from, long end, Duration patience) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        while (consumer.position(partition) < end && System.nanoTime() - deadlineNanos < 0) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(10))) {
                return record.offset() < end ? Finding.RECORD : Finding.NOTHING;
            }
        }
        return consumer.position(partition) < end ? Finding.NO_ANSWER : Finding.NOTHING;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
