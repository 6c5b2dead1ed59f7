package org.fepls.stream.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fepls.health.RecordProbe;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicReader;

/** Compares what a consumer group has committed with what a topic holds. Not thread-safe. */
public final class Backlog implements AutoCloseable {
    private final String group;
    private final Admin admin;
    private final RecordProbe probe;

    public Backlog(Cluster cluster) {
        group = cluster.topics().applicationId();
        admin = cluster.admin();
        probe = new RecordProbe(cluster);
    }

    /** Returns where each partition of the topic ends now. */
    public Map<TopicPartition, Long> ends(String topic) {
        return TopicReader.endOffsets(admin, probe.partitions(topic));
    }

    /** Returns, for each partition, the count of offsets between the app's commit and the given end. */
    public Map<TopicPartition, Long> behind(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                Futures.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> behind = new HashMap<>();
        ends.forEach((partition, end) -> {
            OffsetAndMetadata done = committed.get(partition);
            long next = done == null ? 0 : done.offset();
            behind.put(
                    partition,
                    next >= end || probe.look(partition, next, end) == RecordProbe.Finding.NOTHING ? 0 : end - next);
        });
        return behind;
    }

    @Override
    public void close() {
        probe.close();
        admin.close(Duration.ZERO);
    }
}
