package org.fepls.ingest.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fepls.avro.Position;
import org.fepls.display.Text;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows how far each symbol has been published, so that live minutes carry on from history whenever that comes. */
final class PublishedPositions implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PublishedPositions.class);
    private static final Duration POLL = Duration.ofMillis(100);

    private final Map<String, Position> positions = new ConcurrentHashMap<>();
    private final KafkaConsumer<String, byte[]> consumer;
    private final WireDecoder<Position> decoder;
    private volatile boolean isClosed;

    /** Returns once it has read what is there now. */
    PublishedPositions(Cluster cluster, SchemaRegistry registry) {
        decoder = new WireDecoder<>(Topic.POSITIONS, cluster.topics(), registry);
        consumer = cluster.consumer(Map.of());
        List<TopicPartition> partitions =
                TopicReader.partitions(consumer, cluster.topics().of(Topic.POSITIONS));
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        try (Admin admin = cluster.admin()) {
            Map<TopicPartition, Long> ends = TopicReader.endOffsets(admin, partitions);
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(POLL).forEach(this::take);
            }
        }
        Thread thread = new Thread(this::follow, "positions");
        thread.setDaemon(true);
        thread.start();
    }

    @Nullable
    Position of(String symbol) {
        return positions.get(symbol);
    }

    @Override
    public void close() {
        isClosed = true;
    }

    private void follow() {
        try (consumer) {
            while (!isClosed) {
                try {
                    consumer.poll(POLL).forEach(this::take);
                } catch (KafkaException | ServiceException e) {
                    LOG.warn("Cannot read the positions: {}", e.getMessage());
                    LockSupport.parkNanos(SourceWatch.LISTING_INTERVAL.toNanos());
                }
            }
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (record.key() == null) {
            return;
        }
        try {
            positions.compute(
                    record.key(),
                    (symbol, old) -> record.value() == null ? null : decoder.decode(record.value(), record.headers()));
        } catch (UndecodableException e) {
            LOG.warn("The position of {} cannot be read: {}", Text.plain(record.key()), e.getMessage());
        }
    }
}
