package org.fepls.stream.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.tests.support.Deployment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lag on a real broker, with the test in the place of the app's two stages. */
@Tag("full")
class LagWatchTest {
    private final MeterRegistry meters = new SimpleMeterRegistry();

    @Test
    void shouldReadZeroOnlyOnceBothStagesHaveCaughtUp(@TempDir Path folder) {
        try (Deployment deployment = new Deployment(folder);
                Backlog backlog = new Backlog(deployment.cluster());
                LagWatch watch = new LagWatch(deployment.cluster(), false, meters)) {
            Cluster cluster = deployment.cluster();
            send(cluster, cluster.topics().input(), 3);
            assertThat(lag()).as("before it is measured").isNaN();

            watch.measure(backlog);
            assertThat(lag()).as("at the start").isEqualTo(3);

            send(cluster, cluster.topics().dayEvents(), 2);
            commit(cluster, cluster.topics().input(), 3);
            watch.measure(backlog);
            assertThat(lag()).as("while the pairs are behind").isEqualTo(2);
            assertThat(watch.keepingUpSince(0)).as("the input keeps up").isPresent();

            commit(cluster, cluster.topics().dayEvents(), 2);
            send(cluster, cluster.topics().input(), 1);
            watch.measure(backlog);
            assertThat(lag()).as("with only a record that has just come").isZero();

            watch.measure(backlog);
            assertThat(lag()).as("once that record has waited").isEqualTo(1);
        }
    }

    private double lag() {
        return meters.get("fepls.input.lag").gauge().value();
    }

    private static void send(Cluster cluster, String topic, int count) {
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(cluster.clientConfig(Map.of()), new StringSerializer(), new StringSerializer())) {
            for (int i = 0; i < count; i++) {
                var unused = producer.send(new ProducerRecord<>(topic, 0, "A", "record"));
            }
        }
    }

    private static void commit(Cluster cluster, String topic, long offset) {
        try (Admin admin = cluster.admin()) {
            Futures.await(admin.alterConsumerGroupOffsets(
                            cluster.topics().applicationId(),
                            Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(offset)))
                    .all());
        }
    }
}
