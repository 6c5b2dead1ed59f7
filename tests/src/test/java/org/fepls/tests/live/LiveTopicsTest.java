package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.producer.Publisher;
import org.fepls.producer.internal.DemoBook;
import org.fepls.producer.internal.DemoMarket;
import org.fepls.producer.internal.book.HoldingsPublisher;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commands for trying things out, when they are given the settings of a live deployment. */
class LiveTopicsTest extends OnStage {

    @ParameterizedTest
    @CsvSource({"demo, a.", "publish --simulated, b."})
    void shouldKeepTheSimulatedMarketAwayFromRealSymbols(String command, String prefix) throws IOException {
        Cluster cluster = topics(prefix);
        try (Publisher publisher = new Publisher(cluster, "test")) {
            // A heartbeat leaves no position, like the minutes of a user's own producer.
            publisher.heartbeat("EURUSD", Instant.parse("2024-01-02T10:00:00Z"));
        }

        Cli.Result result = Cli.run(List.of(command.split(" ")), "--config", settings(prefix));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("real symbols, such as EURUSD", "topic-prefix");
        assertThat(Deployment.read(cluster, Topic.MINUTE_RETURNS)).containsOnlyKeys("EURUSD");
        try (Admin admin = cluster.admin()) {
            assertThat(Futures.await(admin.listGroups().all()))
                    .extracting(GroupListing::groupId)
                    .doesNotContain(cluster.topics().applicationId());
        }
    }

    @Test
    void shouldKeepTheDemoAwayFromABookThatHasNoPricesYet() throws IOException {
        Cluster cluster = topics("e.");
        TopicSetup.prepareBooks(cluster, TopicLayout.DEFAULT, true);
        Holding euros =
                Holding.newBuilder().setSymbol("EURUSD").setValue(1000.0).build();
        new HoldingsPublisher(cluster).state(List.of(new Holdings("desk", List.of(euros), null, false)));

        Cli.Result result = Cli.run("demo", "--config", settings("e."));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("e.holdings already holds real symbols, such as EURUSD");
    }

    @Test
    void shouldLetTheSimulatedMarketCarryOnInItsOwnTopics() {
        Cluster cluster = topics("c.");
        TopicSetup.prepareBooks(cluster, TopicLayout.DEFAULT, true);
        new HoldingsPublisher(cluster).state(DemoBook.CHANGES);
        try (Publisher publisher = new Publisher(cluster, "test")) {
            publisher.publish(DemoMarket.open(DemoMarket.DEFAULT_SEED).next());
        }

        assertThat(Deployment.read(cluster, Topic.POSITIONS)).isNotEmpty();
        assertThatNoException().isThrownBy(() -> DemoMarket.requireNoRealSymbols(cluster));
    }

    @Test
    void shouldWarnBeforeAReplayWritesToTheUsersKafka() throws IOException {
        Path prices = Files.writeString(
                folder.resolve("EURUSD.csv"), "time,close\n2024-01-02T10:00:00Z,1.10\n2024-01-02T10:01:00Z,1.11\n");

        assertThat(Cli.succeed("replay", prices, "--config", settings("d.")).err())
                .containsSubsequence("Warning", "group d.monitor", "d.minute-returns", "Published 2 minutes");
    }

    private static Cluster topics(String prefix) {
        Cluster cluster = new Cluster(
                local.bootstrap(), Map.of(), RegistryAccess.open(local.registryUrl()), TopicNames.under(prefix));
        TopicSetup.prepare(cluster, TopicLayout.DEFAULT);
        return cluster;
    }

    private Path settings(String prefix) throws IOException {
        return Files.writeString(
                folder.resolve("live.conf"),
                "bootstrap = " + local.bootstrap() + "\nregistry = " + local.registryUrl() + "\ntopic-prefix = "
                        + prefix);
    }
}
