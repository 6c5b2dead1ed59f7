package org.fepls.dashboard;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.fepls.schemas.wire.UndecodableException;

/**
 * Reads one partition, with a consumer that it borrows for each call.
 *
 * @param selector gives the value of a record that is wanted
 */
record PartitionLog<V>(
        KafkaConsumer<String, byte[]> consumer,
        TopicPartition partition,
        Function<ConsumerRecord<String, byte[]>, Optional<V>> selector)
        implements KeyHistory.Log<V> {
    static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(50);

    @Override
    public long offsetAt(Instant time) {
        OffsetAndTimestamp found = consumer.offsetsForTimes(Map.of(partition, Math.max(0, time.toEpochMilli())))
                .get(partition);
        return found != null
                ? found.offset()
                : requireNonNull(consumer.endOffsets(List.of(partition)).get(partition));
    }

    @Override
    public long read(long from, long to, Consumer<V> action) {
        long bytes = 0;
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long lastProgressNanos = System.nanoTime();
        while (consumer.position(partition) < to) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                lastProgressNanos = System.nanoTime();
                if (record.offset() < to) {
                    select(record).ifPresent(action);
                    bytes += record.serializedKeySize() + record.serializedValueSize();
                }
            }
            if (System.nanoTime() - lastProgressNanos > PATIENCE.toNanos()) {
                throw new TimeoutException("No answer for " + partition);
            }
        }
        return bytes;
    }

    private Optional<V> select(ConsumerRecord<String, byte[]> record) {
        try {
            return selector.apply(record);
        } catch (UndecodableException e) {
            // Bad input is the stream app's to report.
            return Optional.empty();
        }
    }
}
