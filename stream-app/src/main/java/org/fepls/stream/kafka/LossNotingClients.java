package org.fepls.stream.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.fepls.health.LossLedger;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.internal.health.InputLoss;
import org.fepls.schemas.kafka.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Kafka's usual clients, but for one thing. When the next record has been deleted, Kafka Streams skips to the oldest
 * that is left, and says so only in a log. These clients notice, and note it for the app's readers.
 */
record LossNotingClients(Cluster cluster, Consumer<InputLoss> onLoss) implements KafkaClientSupplier {
    private static final Logger LOG = LoggerFactory.getLogger(LossNotingClients.class);

    @Override
    public KafkaConsumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                try {
                    return super.poll(timeout);
                } catch (OffsetOutOfRangeException e) {
                    Map<TopicPartition, Long> wanted = e.offsetOutOfRangePartitions();
                    beginningOffsets(wanted.keySet())
                            .forEach((partition, start) -> InputLoss.between(
                                            partition, wanted.getOrDefault(partition, start), start, Instant.now())
                                    .ifPresent(loss -> note(loss, start)));
                    throw e;
                }
            }
        };
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public KafkaConsumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    private void note(InputLoss loss, long logStart) {
        LOG.error("{}", loss.text());
        onLoss.accept(loss);
        try (Admin admin = cluster.admin()) {
            new LossLedger(admin, cluster.topics()).note(loss, logStart);
        } catch (ServiceException e) {
            LOG.warn("`watch` and the dashboard will not hear of that loss. {}", e.getMessage());
        }
    }
}
