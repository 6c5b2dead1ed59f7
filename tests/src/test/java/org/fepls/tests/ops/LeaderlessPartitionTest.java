package org.fepls.tests.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.fepls.local.LocalBroker;
import org.fepls.local.LocalCluster;
import org.fepls.local.Ports;
import org.fepls.tests.support.Child;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lone broker lacks its leaders for too short a time to aim at, so the partition is on a second one. */
class LeaderlessPartitionTest {
    private static final TopicPartition ALERTS = new TopicPartition("alerts", 0);
    private static final String WRITER = "writer";

    @Test
    void shouldMarkAnAbortInAPartitionThatHadNoLeaderAtTheTime(@TempDir Path folder) throws Exception {
        int port = Ports.free(0);
        String controller = LocalCluster.HOST + ":" + Ports.free(0);
        Map<String, String> ofFirst = Map.of(
                "listeners",
                "CLIENT://" + LocalCluster.HOST + ":" + port + ",CONTROLLER://" + controller,
                "controller.quorum.voters",
                "1@" + controller);
        try (LocalBroker first = LocalBroker.start(folder.resolve("first"), port, ofFirst);
                Admin admin = Admin.create(Map.of("bootstrap.servers", first.bootstrap()));
                KafkaProducer<String, String> producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", first.bootstrap(), "transactional.id", WRITER),
                        new StringSerializer(),
                        new StringSerializer())) {
            producer.initTransactions();
            Path second = formatted(
                    folder.resolve("second"),
                    admin.describeCluster().clusterId().get());
            try (LocalBroker unused = startSecond(second, controller)) {
                admin.createTopics(List.of(new NewTopic(ALERTS.topic(), Map.of(0, List.of(2)))))
                        .all()
                        .get();
                await().atMost(Child.PATIENCE).ignoreExceptions().until(() -> committedEnd(admin) == 0);
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(ALERTS.topic(), "aborted")).get();
            }
            await().atMost(Child.PATIENCE).until(() -> isLeaderless(admin));
            producer.abortTransaction();

            try (LocalBroker unused = startSecond(second, controller)) {
                await().atMost(Child.PATIENCE).until(() -> state(admin) == TransactionState.COMPLETE_ABORT);
                assertThat(committedEnd(admin)).as("the record and its marker").isEqualTo(2);
            }
        }
    }

    private static Path formatted(Path folder, String clusterId) throws Exception {
        new Formatter()
                .setPrintStream(System.out)
                .setNodeId(2)
                .setClusterId(clusterId)
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .addDirectory(Files.createDirectories(folder).toString())
                .setMetadataLogDirectory(folder.toString())
                .run();
        return folder;
    }

    private static LocalBroker startSecond(Path folder, String controller) {
        return LocalBroker.start(
                folder,
                0,
                Map.of(
                        "node.id",
                        "2",
                        "process.roles",
                        "broker",
                        "listeners",
                        "CLIENT://" + LocalCluster.HOST + ":" + Ports.free(0),
                        "controller.quorum.voters",
                        "1@" + controller));
    }

    private static boolean isLeaderless(Admin admin) throws Exception {
        var topics = admin.describeTopics(List.of(ALERTS.topic())).allTopicNames();
        var leader = topics.get().get(ALERTS.topic()).partitions().get(0).leader();
        return leader == null || leader.isEmpty();
    }

    private static TransactionState state(Admin admin) throws Exception {
        return admin.describeTransactions(List.of(WRITER))
                .description(WRITER)
                .get()
                .state();
    }

    private static long committedEnd(Admin admin) throws Exception {
        return admin.listOffsets(
                        Map.of(ALERTS, OffsetSpec.latest()), new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .partitionResult(ALERTS)
                .get()
                .offset();
    }
}
