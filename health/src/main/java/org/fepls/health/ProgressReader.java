package org.fepls.health;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Futures;

/** Asks Kafka how far the app has got. That takes the right to describe its group and the topics that it reads. */
record ProgressReader(Admin admin, TopicNames topics) {
    AppProgress read() {
        boolean hasInstances = hasInstances();
        Set<TopicPartition> partitions = new HashSet<>(partitionsOf(topics.input()));
        partitions.addAll(partitionsOf(topics.dayEvents()));
        // A reader need not know that the app takes another deployment's input.
        partitions.addAll(committed().keySet());

        // In this order no offset can seem to have passed one that is ahead of it.
        var starts = offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, OffsetAndMetadata> committed = committed();
        var stableEnds = offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
        var ends = offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);

        Map<TopicPartition, AppProgress.Offsets> progress = new HashMap<>();
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata done = committed.get(partition);
            progress.put(
                    partition,
                    new AppProgress.Offsets(
                            requireNonNull(starts.get(partition)).offset(),
                            done == null ? OptionalLong.empty() : OptionalLong.of(done.offset()),
                            requireNonNull(stableEnds.get(partition)).offset(),
                            requireNonNull(ends.get(partition)).offset()));
        }
        return new AppProgress(Instant.now(), hasInstances, progress, new LossLedger(admin, topics).read());
    }

    private boolean hasInstances() {
        return Futures.awaitUnless(
                        GroupIdNotFoundException.class,
                        admin.describeConsumerGroups(List.of(topics.applicationId()))
                                .all())
                .filter(groups -> groups.values().stream()
                        .anyMatch(group -> !group.members().isEmpty()))
                .isPresent();
    }

    private List<TopicPartition> partitionsOf(String topic) {
        return Futures.awaitUnless(
                        UnknownTopicOrPartitionException.class,
                        admin.describeTopics(List.of(topic)).allTopicNames())
                .stream()
                .flatMap(described -> requireNonNull(described.get(topic)).partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    private Map<TopicPartition, OffsetAndMetadata> committed() {
        return Futures.await(
                admin.listConsumerGroupOffsets(topics.applicationId()).partitionsToOffsetAndMetadata());
    }

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(
            Set<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> asked =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
        return Futures.await(
                admin.listOffsets(asked, new ListOffsetsOptions(isolation)).all());
    }
}
