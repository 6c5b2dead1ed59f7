package org.fepls.tests.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.tests.ops.Site.patiently;

import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fepls.avro.MinuteReturn;
import org.fepls.health.Blindness;
import org.fepls.health.Blindness.Cause;
import org.fepls.health.BlindnessWatch;
import org.fepls.local.Ports;
import org.fepls.producer.Bar;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.RegistryGate;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that would look like a calm market. Each must show in /health, in a metric, and to a reader. */
@Tag("full")
class BlindnessTest {
    private static final String SETTINGS = Site.RULES
            + "silence-timeout-seconds = 5\nkafka.session.timeout.ms = 4000\nkafka.heartbeat.interval.ms = 500\n";

    @TempDir
    static Path folder;

    private static Site site;

    @BeforeAll
    static void start() {
        site = new Site(folder, Map.of());
    }

    @AfterEach
    void killApps() {
        site.killChildren();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    @Test
    void shouldTellAnOpenTransactionADeadAppAndDeletedInput() throws Exception {
        Cluster cluster = site.cluster("blind.");
        TopicPartition input = new TopicPartition(cluster.topics().input(), 0);
        Child app = site.run("blind.", SETTINGS);
        Deployment.awaitReady(app);
        Site.publish(cluster, Tables.bars("A", 1));
        try (BlindnessWatch reader = BlindnessWatch.start(cluster, Duration.ofSeconds(5));
                KafkaProducer<String, byte[]> other = Site.producer(cluster, Map.of("transactional.id", "other"))) {
            other.initTransactions();
            other.beginTransaction();
            other.send(new ProducerRecord<>(input.topic(), "B", new byte[1])).get();
            awaitTold(app, reader, Cause.BLOCKED);
            other.abortTransaction();
            patiently()
                    .until(() -> reader.current().isEmpty()
                            && Deployment.get(app, "/health").statusCode() == 200);

            app.kill();
            patiently()
                    .untilAsserted(() -> assertThat(reader.current())
                            .extracting(Blindness::cause)
                            .containsExactly(Cause.STOPPED));

            Site.publish(cluster, Tables.bars("A", 2));
            Site.administer(
                    cluster,
                    admin -> admin.deleteRecords(Map.of(input, RecordsToDelete.beforeOffset(400)))
                            .all());
            Child next = site.run("blind.", SETTINGS);
            Deployment.awaitProcessed(cluster);
            awaitTold(next, reader, Cause.INPUT_DELETED);
            assertThat(Deployment.get(next, "/metrics").body()).containsPattern("fepls_input_deleted_total 1\\d\\d");
        }
        try (BlindnessWatch later = BlindnessWatch.start(cluster, Duration.ofSeconds(5))) {
            patiently()
                    .untilAsserted(() -> assertThat(later.current())
                            .extracting(Blindness::cause)
                            .containsExactly(Cause.INPUT_DELETED));
        }
    }

    @Test
    void shouldNameStalledPairsAndThoseHeldForACovariateThatWasNeverLive() throws Exception {
        Cluster cluster = site.cluster("held.");
        Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
        Child app = site.run("held.", SETTINGS + "pairs = A, A~SHUT\n");
        Deployment.awaitReady(app);
        Site.publish(
                cluster,
                List.of(
                        Bar.ofReturn("SHUT", now.minus(Duration.ofDays(3)), 0.01),
                        Bar.ofReturn("SHUT", now.minus(Duration.ofDays(3)).plusSeconds(60), 0.01),
                        Bar.ofReturn("A", now.minusSeconds(120), 0.01),
                        Bar.ofReturn("A", now.minusSeconds(60), 0.01)));

        patiently()
                .untilAsserted(() -> assertThat(Deployment.get(app, "/health").body())
                        .contains("\"stalledPairs\":[\"A\"", "\"heldPairs\":[\"A~SHUT\"]"));
        assertThat(Deployment.get(app, "/metrics").body())
                .contains("fepls_pairs_held 1")
                .containsPattern("fepls_pairs\\{state=\"stalled\"} [12]");

        Site.publish(cluster, List.of(new Bar("SHUT", now, 100)));
        patiently().until(() -> !Deployment.get(app, "/health").body().contains("heldPairs"));
    }

    @Test
    void shouldAnswerWhileItWaitsForTheRegistryAndRejectNoMinuteThatItForgot() throws Exception {
        Cluster cluster = site.cluster("wait.");
        int port = Ports.free(0);
        try (RegistryGate gate = new RegistryGate(site.registryUrl())) {
            gate.refuseWith(503);
            Child app = site.keep(Child.fepls(
                    folder, "run", "--port", port, site.config("wait.", SETTINGS + "registry = " + gate.url())));
            app.awaitOutput("Waiting for it");
            assertThat(Deployment.get(port, "/health").statusCode()).isEqualTo(503);
            assertThat(Deployment.get(port, "/health/live").statusCode()).isEqualTo(200);
            String metrics = Deployment.get(port, "/metrics").body();
            assertThat(metrics)
                    .contains(
                            "fepls_registry_waiting 1",
                            "fepls_ready 0",
                            "fepls_input_lag NaN",
                            "fepls_alerts_total{level=\"0.995\"} 0",
                            "fepls_rejected_total{reason=\"future\"} 0");
            assertThat(metrics).contains(AlertRulesTest.metricsInRules());
            gate.open();
            Deployment.awaitReady(app);

            int newId = cluster.registryClient()
                    .register(
                            cluster.topics().subject(Topic.MINUTE_RETURNS),
                            Topic.MINUTE_RETURNS.portableSchema().replace("One minute", "A minute"));
            gate.refuseWith(404);
            sendHeartbeat(cluster, newId);
            patiently().until(() -> Deployment.get(app, "/health").body().contains("has lost schemas"));
            gate.open();
            sendHeartbeat(cluster, 987_654);
            Deployment.awaitProcessed(cluster);

            assertThat(Deployment.rejections(cluster)).containsExactly("undecodable");
        }
    }

    private static void sendHeartbeat(Cluster cluster, int schemaId) {
        byte[] value = new WireEncoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient())
                .encode(new MinuteReturn("A", Tables.START, null));
        try (KafkaProducer<String, byte[]> producer = Site.producer(cluster, Map.of())) {
            Futures.await(producer.send(new ProducerRecord<>(
                    cluster.topics().input(),
                    "A",
                    ByteBuffer.wrap(value).putInt(1, schemaId).array())));
        }
    }

    private static void awaitTold(Child app, BlindnessWatch reader, Cause cause) {
        patiently().untilAsserted(() -> {
            assertThat(reader.current()).extracting(Blindness::cause).containsExactly(cause);
            HttpResponse<String> health = Deployment.get(app, "/health");
            assertThat(health.statusCode()).isEqualTo(503);
            assertThat(health.body()).contains("\"cause\":\"" + cause.label());
            assertThat(Deployment.get(app, "/health/ready").statusCode()).isEqualTo(200);
            assertThat(Deployment.get(app, "/metrics").body())
                    .contains("fepls_blind{cause=\"" + cause.label() + "\"} 1");
        });
    }
}
