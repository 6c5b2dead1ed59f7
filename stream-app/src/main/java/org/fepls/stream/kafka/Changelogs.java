package org.fepls.stream.kafka;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.streams.StreamsConfig;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.schemas.internal.topics.PlannedTopic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.stream.state.IncompatibleStateException;

/** Creates the changelogs before Kafka Streams would, since it gives up on a cluster that refuses one of their settings. */
final class Changelogs {
    private Changelogs() {}

    /**
     * Makes sure of the stage's changelog, and returns the count of the stage's partitions.
     *
     * @throws IncompatibleStateException if the stored state has another count
     */
    static int prepare(Cluster cluster, AppStage stage, StreamsConfig config) {
        PlannedTopic changelog = stage.changelog(cluster.topics());
        try (KafkaConsumer<String, byte[]> metadata = cluster.consumer(Map.of())) {
            int count = TopicReader.partitions(metadata, stage.source(cluster.topics()))
                    .size();
            int storedCount = metadata.partitionsFor(changelog.name()).size();
            if (storedCount == 0) {
                NewTopic topic = changelog.toCreate(
                        count,
                        config.getInt(StreamsConfig.REPLICATION_FACTOR_CONFIG).shortValue(),
                        -1);
                config.originalsWithPrefix(StreamsConfig.TOPIC_PREFIX)
                        .forEach((setting, value) -> topic.configs().put(setting, value.toString()));
                TopicSetup.create(cluster, List.of(topic));
            } else if (storedCount != count) {
                throw new IncompatibleStateException(
                        stage.changedCount(cluster.topics(), count, storedCount), stage.remedyForChangedCount());
            }
            return count;
        }
    }
}
