package org.fepls.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.fepls.avro.MinuteReturn;
import org.fepls.producer.Bar;
import org.fepls.producer.Publisher;
import org.fepls.producer.Returns;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.stream.kafka.Backlog;
import org.fepls.tests.support.Backtest;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.OwnTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ingest} as a process, on a real broker. Each test has a deployment and topics of its own there. */
@Tag("full")
class IngestTest {
    private static final int KILLS = 3;
    private static final String QUICK_CLOSE = "close-delay-seconds = 1\n";

    @TempDir
    static Path folder;

    private static Deployment deployment;

    @BeforeAll
    static void start() {
        deployment = new Deployment(folder);
    }

    @AfterAll
    static void stop() {
        deployment.close();
    }

    @Test
    void shouldLoseAndDoubleNothingWhenKilled() throws IOException {
        Cluster cluster = deployment.under(TopicNames.under("killed."));
        List<Bar> bars = Backtest.market(12, "A", "B");
        int slice = bars.size() / (KILLS + 1);
        Random random = new Random(1);
        try (OwnTopic topic = new OwnTopic(cluster, "spread");
                Backlog backlog = new Backlog(cluster)) {
            for (int life = 0; life <= KILLS; life++) {
                long written = total(backlog.ends(cluster.topics().input()));
                for (Bar bar : bars.subList(life * slice, life == KILLS ? bars.size() : (life + 1) * slice)) {
                    // A minute's last price may be written first, and on any partition.
                    for (int second : List.of(20, 50, 3)) {
                        double price = second == 50 ? bar.close() : 2 * bar.close();
                        String trade = OwnTopic.trade(bar.symbol(), bar.minute().plusSeconds(second), price);
                        topic.stage(random.nextInt(OwnTopic.PARTITIONS), null, trade);
                    }
                }
                topic.release();
                // The third life has to restore its state from Kafka.
                Child ingest = ingest(cluster, "", life < 2 ? "lost" : "state", "spread");
                long goal = written + 1 + random.nextInt(slice / 2);
                await().atMost(Child.PATIENCE)
                        .pollInterval(Duration.ofMillis(10))
                        .until(() -> total(backlog.ends(cluster.topics().input())) >= goal);
                ingest.kill();
            }
        }
        Map<String, List<MinuteReturn>> expected = new TreeMap<>();
        Returns.forEach(
                new ArrayDeque<>(bars)::poll,
                (bar, minute) -> expected.computeIfAbsent(bar.symbol(), unused -> new ArrayList<>())
                        .add(minute));

        try (Child unused = ingest(cluster, QUICK_CLOSE, "state", "spread")) {
            awaitLastMinute(cluster, "A", bars.get(bars.size() - 1).minute());
            awaitLastMinute(cluster, "B", bars.get(bars.size() - 1).minute());
        }

        assertThat(Deployment.read(cluster, Topic.MINUTE_RETURNS)).isEqualTo(expected);
        assertThat(Deployment.rejections(cluster)).isEmpty();
        Backtest.assertEqualsTopics(folder, bars, cluster, Set.of(Measure.FALL), options(cluster));
        assertThat(Deployment.read(cluster, Topic.FORECASTS.of(Measure.FALL))).containsOnlyKeys("A", "B");
    }

    @Test
    void shouldFollowAPatternFromHistoryOnAndRejectWhatItCannotUse() throws Exception {
        Cluster cluster = deployment.under(TopicNames.under("live."));
        Instant minute = Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(300);
        String late = OwnTopic.trade("A", minute.plusSeconds(40), 7);
        try (Child ingest = ingest(cluster, QUICK_CLOSE, "live", "ticks-*")) {
            Deployment.awaitReady(ingest);
            try (Publisher history = new Publisher(cluster, "history")) {
                history.publishAll(new ArrayDeque<>(List.of(new Bar("A", minute.minusSeconds(60), 100)))::poll);
            }
            try (OwnTopic topic = new OwnTopic(cluster, "ticks-a")) {
                topic.stage(0, "A", OwnTopic.trade("A", minute.minusSeconds(30), 99));
                topic.stage(0, "A", "{\"s\":");
                topic.stage(0, "A", OwnTopic.trade("A", minute.plusSeconds(30), 80));
                topic.release();
                awaitLastMinute(cluster, "A", minute);
                topic.stage(1, "A", late);
                topic.release();
            }
            await().atMost(Child.PATIENCE)
                    .until(() -> Deployment.rejections(cluster).size() == 2);

            assertThat(ingest.err()).contains("ticks-a: JSON. The symbol is s, the time is T, and the price is p.");
            assertThat(Deployment.metric(ingest, "fepls_rejected_total{reason=\"late\"}"))
                    .isOne();
            assertThat(Deployment.metric(ingest, "fepls_dropped_total{reason=\"in-history\"}"))
                    .isOne();
        }
        List<String> rejected = new ArrayList<>();
        TopicReader.readRecords(
                cluster, cluster.topics().rejected(), record -> rejected.add(new String(record.value(), UTF_8)));
        assertThat(rejected).containsExactly("{\"s\":", late);
        assertThat(Deployment.read(cluster, Topic.MINUTE_RETURNS).get("A"))
                .endsWith(new MinuteReturn("A", minute, StrictMath.log(0.8), null, 80.0));
    }

    @Test
    void shouldNameTheOptionAndInspectWithoutWriting() throws Exception {
        Cluster cluster = deployment.cluster();
        try (OwnTopic topic = new OwnTopic(cluster, "odd");
                Admin admin = cluster.admin()) {
            topic.stage(2, "A", "{\"ts\":1710302400,\"foo\":12.5,\"bar\":3}");
            topic.release();
            Set<String> topics = admin.listTopics().names().get();
            List<Object> options = List.of(
                    "--bootstrap",
                    cluster.bootstrap(),
                    "--registry",
                    cluster.registry().url(),
                    "--topic-prefix",
                    "none.");

            Cli.Result refused = Cli.run("ingest", "odd", options, "--port", 0, "--data-dir", folder);
            Cli.Result missing = Cli.run("inspect", "--topic", "ood", options);
            String shown = Cli.succeed("inspect", "--topic", "odd", "--price-column", "foo", options)
                    .out();

            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).contains("odd: no record can be read", "--price-column: ts, foo, bar");
            assertThat(missing.err()).contains("Kafka has no topic ood");
            assertThat(shown).contains("Topic odd", "the record's key", "Symbol A", "12.5");
            assertThat(admin.listTopics().names().get()).isEqualTo(topics);
        }
    }

    private static Child ingest(Cluster cluster, String settings, String state, String topics) {
        return deployment.start(
                settings,
                "ingest",
                topics,
                "--topic-prefix",
                cluster.topics().prefix(),
                "--port",
                0,
                "--data-dir",
                folder.resolve(state));
    }

    private static List<Object> options(Cluster cluster) throws IOException {
        String settings = "bootstrap = " + cluster.bootstrap() + "\nregistry = "
                + cluster.registry().url() + "\ntopic-prefix = "
                + cluster.topics().prefix() + "\n";
        return List.of("--config", Files.writeString(folder.resolve("replay.conf"), settings));
    }

    private static void awaitLastMinute(Cluster cluster, String symbol, Instant minute) {
        await().atMost(Child.PATIENCE)
                .until(() -> Deployment.read(cluster, Topic.POSITIONS).getOrDefault(symbol, List.of()).stream()
                        .anyMatch(position -> position.getMinute().equals(minute)));
    }

    private static long total(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }
}
