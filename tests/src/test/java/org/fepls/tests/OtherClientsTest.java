package org.fepls.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.Holding;
import org.fepls.avro.MinuteReturn;
import org.fepls.producer.Bar;
import org.fepls.producer.Returns;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs Node with the packages of {@code tests/interop}, and Debian's python3-confluent-kafka. */
@Tag("full")
class OtherClientsTest {
    private static final Path CLIENTS = Cli.ROOT.resolve("tests/interop");

    @TempDir
    Path folder;

    @Test
    void shouldBeDrivenByLibrdkafkaAndReadByConfluentsClient() throws IOException {
        try (Deployment deployment = new Deployment(folder)) {
            Cluster cluster = deployment.cluster();
            List<Bar> bars = Tables.bars("EURUSD", 60);
            int handOver = bars.size() / 3 + 50;
            deployment.start("min-sample = 25", "run", "--port", 0);
            deployment.publish(bars.subList(0, handOver));

            String partitions = produceWithLibrdkafka(cluster, bars, handOver);
            Deployment.awaitProcessed(cluster);

            assertThat(Integer.parseInt(partitions.strip()))
                    .as("librdkafka's partition")
                    .isNotEqualTo(Partitions.of("EURUSD", 4));
            assertThat(Deployment.rejections(cluster)).isEmpty();
            List<Breach> alerts = Deployment.read(cluster, Topic.BREACHES).get("EURUSD");
            assertThat(alerts)
                    .isNotEmpty()
                    .extracting(alert -> alert.getMinute() + " " + alert.getValueAtRisk())
                    .isEqualTo(backtestAlerts(bars));
            assertConfluentsClientReadsEachTopic(cluster, alerts.get(0));
            assertTheManualsConsumerShows(cluster, alerts.get(alerts.size() - 1));
            assertTheManualsHoldingsAreHeld(cluster);
        }
    }

    private String produceWithLibrdkafka(Cluster cluster, List<Bar> bars, int from) throws IOException {
        Returns returns = new Returns();
        List<MinuteReturn> minutes = bars.stream().map(returns::next).toList();
        Path lines = Files.write(
                folder.resolve("minutes.txt"),
                minutes.stream()
                        .skip(from)
                        .map(minute -> minute.getSymbol() + " "
                                + minute.getMinute().toEpochMilli() + " " + minute.getLogReturn())
                        .toList());
        try (Child producer = Child.start(
                folder,
                Map.of(),
                "/usr/bin/python3",
                CLIENTS.resolve("produce.py"),
                cluster.bootstrap(),
                cluster.registry().url(),
                cluster.topics().input(),
                lines)) {
            return producer.succeed();
        }
    }

    private List<String> backtestAlerts(List<Bar> bars) throws IOException {
        Cli.succeed(
                "backtest",
                Tables.priceFile(folder.resolve("EURUSD.csv"), bars),
                "--config",
                Files.writeString(folder.resolve("small.conf"), "min-sample = 25"),
                "--out",
                folder.resolve("out"));
        return Tables.rows(folder.resolve("out/alerts.csv")).stream()
                .map(row -> row.getField("minute") + " " + row.getField("var"))
                .toList();
    }

    private void assertConfluentsClientReadsEachTopic(Cluster cluster, Breach firstAlert) throws IOException {
        List<String> topics = Topic.OUTPUTS.stream().map(cluster.topics()::of).toList();
        try (Child reader = Child.start(
                folder,
                Map.of(),
                "node",
                CLIENTS.resolve("read-topics.js"),
                cluster.bootstrap(),
                cluster.registry().url(),
                topics)) {
            JsonNode first = new ObjectMapper().readTree(reader.succeed());

            assertThat(topics)
                    .allSatisfy(topic -> assertThat(
                                    first.path(topic).elements().next().asText())
                            .startsWith("EURUSD"));
            assertThat(first.path("fepls.var-breaches").path("valueAtRisk").asDouble())
                    .isEqualTo(firstAlert.getValueAtRisk());
            assertThat(first.path("fepls.daily-curves").path("logReturns")).hasSize(1440);
        }
    }

    private void assertTheManualsConsumerShows(Cluster cluster, Breach alert) throws IOException {
        String code = example("js");
        Files.createSymbolicLink(folder.resolve("node_modules"), CLIENTS.resolve("node_modules"));
        try (Child consumer = Child.start(
                folder, addresses(cluster), "node", Files.writeString(folder.resolve("alerts.mjs"), code))) {
            consumer.awaitOutput(Pattern.quote(alert.getId()));
        }
        assertThat(code).hasLineCount(10);
    }

    private void assertTheManualsHoldingsAreHeld(Cluster cluster) throws IOException {
        Path script = Files.writeString(folder.resolve("hold.py"), example("python"));
        try (Child writer = Child.start(folder, addresses(cluster), "/usr/bin/python3", script)) {
            writer.succeed();
        }
        await().atMost(Child.PATIENCE)
                .untilAsserted(() -> assertThat(
                                Deployment.read(cluster, Topic.BOOK_STATUS).getOrDefault("desk", List.of()))
                        .flatMap(BookStatus::getHoldings)
                        .contains(
                                new Holding("BTCUSD", 1.5, null, 1.0, null),
                                new Holding("EURUSD", null, -20_000.0, 1.0, null)));
    }

    private static String example(String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Cli.ROOT.resolve("docs/clients.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static Map<String, String> addresses(Cluster cluster) {
        return Map.of(
                "KAFKA",
                cluster.bootstrap(),
                "REGISTRY",
                cluster.registry().url().toString());
    }
}
