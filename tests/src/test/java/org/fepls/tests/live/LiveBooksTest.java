package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fepls.avro.Contribution;
import org.fepls.avro.LossForecast;
import org.fepls.avro.StalePrice;
import org.fepls.producer.Bar;
import org.fepls.producer.simulation.SimulatedMarket;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.tests.support.Backtest;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Books on a real broker. Their names and symbols fall on different partitions. */
class LiveBooksTest {
    @TempDir
    Path folder;

    @Test
    void shouldReplayAsItBacktestsAlsoWhenABookIsAddedToTheDataFolder() throws IOException {
        List<Path> prices = new ArrayList<>(Backtest.files(folder, Backtest.market(40, "A", "B", "C")));
        prices.add(Tables.priceFile(folder.resolve("DELISTED.csv"), Tables.bars("DELISTED", 20)));
        String first = """
                book,symbol,quantity,value,fx,time
                desk,A,3,,,
                desk,B,,-150,,
                desk,A,5,,,2022-01-20T13:05:00Z
                desk,C,,200,1/B,2022-01-25T00:00:00Z
                desk,B,0,,,2022-01-30T09:31:00Z
                """;
        List<Object> replay = List.of("replay", "--data-dir", folder.resolve("data"), "--measure", "jump");
        for (String books : List.of(first, first + "market,*,,100,,\n")) {
            Path file = Files.writeString(folder.resolve("books.csv"), books);
            Cli.succeed(replay, prices, "--books", file, "--out", folder.resolve("replayed"));
            Cli.succeed("backtest", prices, "--books", file, "--out", folder.resolve("expected"));

            Tables.assertSameBooks(folder.resolve("replayed"), folder.resolve("expected"));
        }
        assertThat(folder.resolve("replayed/loss/forecasts.csv")).content().contains("market,2022-02-08");
    }

    @Test
    void shouldAlertWithoutASilentSymbolAndBoundATradeInASymbolThatJoins() throws Exception {
        Instant end = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Duration.ofMinutes(3));
        SimulatedMarket market = new SimulatedMarket(List.of("A", "B", "C"), 1, end.minus(Duration.ofDays(10)), end);
        List<Bar> history =
                Stream.generate(market::next).takeWhile(Objects::nonNull).toList();
        try (Deployment deployment = new Deployment(folder)) {
            Cluster cluster = deployment.cluster();
            deployment.publish(history);
            Path books = books("desk,A,1000," + end, "desk,B,1000," + end);
            Child app = deployment.start("", "run", "--port", 0, "--books", books);
            await().atMost(Child.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> bounded(cluster).equals(List.of("A", "B")));

            Bar last = history.stream()
                    .filter(bar -> bar.symbol().equals("A"))
                    .reduce((one, next) -> next)
                    .orElseThrow();
            deployment.publish(List.of(new Bar("A", end, 0.7 * last.close())));
            await().atMost(Child.PATIENCE)
                    .until(() -> !Deployment.read(cluster, Topic.LOSS_BREACHES).isEmpty());
            assertThat(Deployment.read(cluster, Topic.LOSS_BREACHES)
                            .get("desk")
                            .get(0)
                            .getStale())
                    .extracting(StalePrice::getSymbol)
                    .containsExactly("B");
            assertThat(Deployment.get(app, "/metrics").body())
                    .contains("fepls_book_profit{book=\"desk\"} -", "fepls_book_var{book=\"desk\",level=\"0.95\"}");

            Cli.Result typo = hold(cluster, books("desk,C,500,", "desk,CC,500,"));
            assertThat(typo.status()).isEqualTo(2);
            assertThat(typo.err()).contains("line 3: there are no prices of CC");
            assertThat(hold(cluster, books("desk,C,500,")).out()).contains("Published 1 holding of 1 book.");
            await().atMost(Child.PATIENCE).until(() -> bounded(cluster).equals(List.of("A", "B", "C")));

            app.terminate();
            Deployment.awaitReady(deployment.start("", "run", "--port", 0, "--books", books));
            assertThat(Deployment.read(cluster, Topic.HOLDINGS).get("desk"))
                    .as("a restart with the same file undoes no trade")
                    .hasSize(2);
            assertThat(Deployment.rejections(cluster)).isEmpty();
        }
    }

    private Path books(String... rows) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "books", ".csv"), "book,symbol,value,time\n" + String.join("\n", rows));
    }

    private static Cli.Result hold(Cluster cluster, Path file) {
        return Cli.run(
                "hold",
                file,
                "--bootstrap",
                cluster.bootstrap(),
                "--registry",
                cluster.registry().url());
    }

    /** Returns the symbols of the desk's latest forecast. */
    private static List<String> bounded(Cluster cluster) {
        List<LossForecast> forecasts =
                Deployment.read(cluster, Topic.LOSS_FORECASTS).get("desk");
        return forecasts.get(forecasts.size() - 1).getContributions().stream()
                .map(Contribution::getSymbol)
                .sorted()
                .toList();
    }
}
