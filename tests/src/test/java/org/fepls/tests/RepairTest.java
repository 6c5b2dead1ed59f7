package org.fepls.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Bound;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.producer.Bar;
import org.fepls.producer.Publisher;
import org.fepls.producer.Returns;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.stream.Monitor;
import org.fepls.stream.MonitorListener;
import org.fepls.stream.kafka.Backlog;
import org.fepls.tests.support.Backtest;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loading history, correcting it and removing a symbol, by the commands and on a real broker. */
class RepairTest {
    @TempDir
    static Path folder;

    private static Deployment deployment;

    @BeforeAll
    static void startBroker() {
        deployment = new Deployment(folder);
    }

    @AfterAll
    static void stopBroker() {
        deployment.close();
    }

    @Test
    void shouldPublishTheNextFileAfterARowThatIsDatedAhead() throws IOException {
        Cluster cluster = deployment.under(TopicNames.under("ahead."));
        List<Bar> bars = Tables.bars("A", 1);
        Bar typo = new Bar("A", Instant.now().plus(Duration.ofDays(7)), 100);
        Instant anHourAgo = Instant.now().minus(Duration.ofHours(1));

        Cli.Result first = publish(
                cluster,
                Stream.concat(
                                bars.stream(),
                                Stream.of(
                                        new Bar("A", anHourAgo, 99),
                                        new Bar("A", anHourAgo.plusSeconds(60), 99.5),
                                        typo))
                        .toList());
        Cli.Result next = publish(cluster, List.of(new Bar("A", anHourAgo.plusSeconds(120), 90)));

        assertThat(first.status()).isZero();
        assertThat(first.err()).contains("ahead of the clock");
        assertThat(next.out()).contains("Published 1 minute.");
    }

    @Test
    void shouldRefuseHistoryThatCannotBeUsedAndLeaveTheLiveProducerAtWork() throws IOException {
        Cluster cluster = deployment.under(TopicNames.under("late."));
        List<Bar> bars = Tables.bars("A", 2);
        try (Publisher feed = new Publisher(cluster, "[A]")) {
            feed.publish(bars.get(300));
            feed.commit();

            assertRefused(publish(cluster, bars.subList(0, 300)));
            assertRefused(publish(cluster, bars.subList(0, 301)));
            assertThat(publish(cluster, bars.subList(0, 300), "--replace").out())
                    .contains("A has a new past of 300 minutes");

            feed.publish(bars.get(301));
        }
        assertThat(Publisher.positions(cluster).get("A").getMinute())
                .isEqualTo(bars.get(301).minute());
    }

    @Test
    void shouldRefuseHistoryAfterAProducerThatKeepsNoPosition() throws IOException {
        Cluster cluster = deployment.cluster();
        List<Bar> bars = Tables.bars("A", 1);
        WireEncoder<MinuteReturn> encoder =
                new WireEncoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient());
        deployment.send(
                "A", List.of(encoder.encode(new MinuteReturn("A", bars.get(200).minute(), 0.001))));

        assertRefused(publish(cluster, bars.subList(0, 200)));
    }

    @Test
    void shouldTellAFileThatHasGrownFromOneThatIsCorrectedAndStartAForgottenSymbolAfresh() throws IOException {
        Cluster cluster = deployment.under(TopicNames.under("again."));
        List<Bar> bars = Tables.bars("A", 1);
        publish(cluster, bars.subList(0, 100));

        assertThat(publish(cluster, bars.subList(0, 100)).status()).isZero();
        assertThat(publish(cluster, bars.subList(50, 150)).status()).isZero();
        assertThat(publish(cluster, bars).status()).isZero();
        assertRefused(publish(cluster, lowered(bars, 20, 21)));

        assertThat(Cli.run("forget", "A", "TYPO", options(cluster)).err()).contains("no symbol TYPO");
        Cli.succeed("forget", "A", options(cluster));
        assertThat(publish(cluster, bars).out()).isEqualToIgnoringNewLines("Published 288 minutes.");
    }

    @Test
    @Tag("full")
    void shouldEndWithTheBoundsOfTheRightPricesThoughTheReplacingAndTheAppAreKilled() throws IOException {
        Cluster cluster = deployment.under(TopicNames.under("killed."));
        String settings = "topic-prefix = killed.\npairs = A, A~B\nmeasures = fall, hour-jump\n";
        List<Bar> market = Backtest.market(36, "A", "B");
        int liveFrom = market.size() * 30 / 36;
        List<Bar> right = lowered(market, liveFrom + 500, market.size());
        int firstPast = liveFrom + 100;
        Child app = deployment.start(settings, "run", "--port", 0);
        Path file = Backtest.files(folder.resolve("past"), right.subList(0, liveFrom))
                .get(0);

        try (Publisher feed = new Publisher(cluster, "[A]")) {
            lowered(right, liveFrom - 5000, liveFrom - 4900)
                    .subList(0, firstPast)
                    .forEach(feed::publish);
            feed.commit();
            Deployment.awaitProcessed(cluster);
            List<Breach> oldAlerts = read(cluster, Topic.BREACHES);

            long sizeBefore = inputSize(cluster);
            try (Child killed = deployment.start(settings + "kafka.batch.size = 0\n", "publish", file, "--replace")) {
                await().atMost(Child.PATIENCE)
                        .pollInterval(Duration.ofMillis(50))
                        .until(() -> inputSize(cluster) > sizeBefore + 100);
                assertThat(killed.isAlive()).isTrue();
            }
            assertThat(inputSize(cluster) - sizeBefore).isLessThan(liveFrom / 2);

            Child again = deployment.start(settings, "publish", file, "--replace");
            Deque<Bar> live = new ArrayDeque<>(right.subList(firstPast, right.size()));
            int forecastsBefore = read(cluster, Topic.FORECASTS).size();
            await().atMost(Child.PATIENCE).until(() -> {
                feed.publish(live.remove());
                return read(cluster, Topic.FORECASTS).size() > forecastsBefore + 100;
            });
            app.kill();
            again.succeed();
            deployment.start(settings, "run", "--port", 0);
            feed.publishAll(live::poll);

            List<SpecificRecord> expected = backtest(right);
            await().atMost(Child.PATIENCE)
                    .pollInterval(Duration.ofSeconds(2))
                    .untilAsserted(() -> assertThat(
                                    lastBounds(read(cluster, Topic.FORECASTS)).equals(lastBounds(expected)))
                            .isTrue());
            Deployment.awaitProcessed(cluster);
            List<Breach> alerts = read(cluster, Topic.BREACHES);
            Instant nextDay = right.get(liveFrom).minute().plus(Duration.ofDays(1));
            assertThat(alerts)
                    .map(Breach::getId)
                    .doesNotHaveDuplicates()
                    .contains("A/fall/2022-01-31/0.995", "A~B/fall/2022-01-31/0.995");
            assertThat(idsBetween(alerts, Instant.MIN, right.get(liveFrom).minute()))
                    .isEqualTo(idsBetween(
                            oldAlerts, Instant.MIN, right.get(liveFrom).minute()));
            assertThat(idsBetween(alerts, nextDay, Instant.MAX))
                    .isNotEmpty()
                    .isEqualTo(idsBetween(expected, nextDay, Instant.MAX));
        }
        assertThat(Deployment.rejections(cluster)).isEmpty();
    }

    private static void assertRefused(Cli.Result result) {
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).contains("Published 0 minutes");
        assertThat(result.err()).contains("The history of A was not used", "--replace");
    }

    private static Cli.Result publish(Cluster cluster, List<Bar> bars, String... flags) throws IOException {
        return Cli.run(
                "publish", Tables.priceFile(folder.resolve("files/A.csv"), bars), options(cluster), List.of(flags));
    }

    private static List<Object> options(Cluster cluster) {
        return List.of(
                "--bootstrap",
                cluster.bootstrap(),
                "--registry",
                cluster.registry().url(),
                "--topic-prefix",
                cluster.topics().prefix());
    }

    /** Lowers the prices of A by a fifth between two places in the list. */
    private static List<Bar> lowered(List<Bar> bars, int from, int until) {
        List<Bar> changed = new ArrayList<>(bars);
        changed.subList(from, until)
                .replaceAll(bar -> bar.symbol().equals("A") ? new Bar("A", bar.minute(), 0.8 * bar.close()) : bar);
        return changed;
    }

    private static long inputSize(Cluster cluster) {
        try (Backlog backlog = new Backlog(cluster)) {
            return backlog.ends(cluster.topics().input()).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }

    private static <V extends SpecificRecord> List<V> read(Cluster cluster, Topic<V> topic) {
        List<V> values = new ArrayList<>();
        Stream.of(Measure.FALL, Measure.HOUR_JUMP)
                .forEach(
                        measure -> TopicReader.readAll(cluster, topic.of(measure), (pair, value) -> values.add(value)));
        return values;
    }

    private static List<SpecificRecord> backtest(List<Bar> bars) {
        List<SpecificRecord> records = new ArrayList<>();
        Monitor monitor = Monitor.builder()
                .pairs("A", "A~B")
                .measures(Measure.FALL, Measure.HOUR_JUMP)
                .build(new MonitorListener() {
                    @Override
                    public void onAlert(Breach alert) {
                        records.add(alert);
                    }

                    @Override
                    public void onForecast(Forecast forecast) {
                        records.add(forecast);
                    }
                });
        Returns.forEach(new ArrayDeque<>(bars)::poll, (bar, minute) -> monitor.accept(minute));
        return records;
    }

    private static Map<String, List<Bound>> lastBounds(List<? extends SpecificRecord> records) {
        Map<String, List<Bound>> bounds = new HashMap<>();
        for (SpecificRecord record : records) {
            if (record instanceof Forecast forecast) {
                bounds.put(forecast.getPair() + forecast.getMeasure() + forecast.getStart(), forecast.getBounds());
            }
        }
        return bounds;
    }

    private static Set<String> idsBetween(List<? extends SpecificRecord> records, Instant from, Instant until) {
        return records.stream()
                .filter(Breach.class::isInstance)
                .map(Breach.class::cast)
                .filter(alert ->
                        !alert.getMinute().isBefore(from) && alert.getMinute().isBefore(until))
                .map(Breach::getId)
                .collect(Collectors.toSet());
    }
}
