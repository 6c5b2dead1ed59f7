package org.fepls.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossBreach;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.PairStatus;
import org.fepls.cli.config.RuleOptions;
import org.fepls.producer.Bar;
import org.fepls.producer.Returns;
import org.fepls.producer.internal.book.HoldingsPublisher;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.setup.Config;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.kafka.Backlog;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real processes on a real broker, with every measure, with books whose holdings change, and with gaps and minutes out of order. After each fault, the
 * committed output must be that of an undisturbed run, and that of a backtest.
 */
@Tag("full")
class FaultTest {
    private static final String SETTINGS =
            "measures = all\nmin-sample = 25\nwindow = 40\nrefit-every = 2\npairs = A, B, C, A~B, C~A~B\n";
    private static final int SLICES = 8;
    private static final List<MinuteReturn> MARKET = market();

    private static final List<Holdings> DESK = List.of(
            change("desk", 0, "A", 1000),
            change("desk", 0, "B", -600),
            change("desk", 30.4, "A", 2500),
            change("desk", 41, "C", 800),
            change("desk", 52.7, "B", 0),
            change("desk", 70.2, "B", 400));

    /** It is published in mid-run and lies on another partition, so its symbols' pasts are read during the faults. */
    private static final List<Holdings> HEDGE =
            List.of(change("hedge", 10, "C", 500), change("hedge", 45.5, "A", -500));

    @TempDir
    Path folder;

    private Deployment deployment;
    private int published;

    @BeforeEach
    void start() {
        deployment = new Deployment(folder);
        assertThat(Partitions.of("hedge", 4)).isNotEqualTo(Partitions.of("desk", 4));
        TopicSetup.prepareBooks(deployment.cluster(), TopicLayout.DEFAULT, true);
        new HoldingsPublisher(deployment.cluster()).publish(DESK, false);
    }

    @AfterEach
    void stop() {
        deployment.close();
    }

    @Test
    void shouldSurviveKillsAndTheLossOfItsStateFolder() throws IOException {
        Random random = new Random(1);
        for (int kill = 0; kill < 5; kill++) {
            Child app = run("state");
            Deployment.awaitReady(app);
            publishSliceUntilTheAppHasWritten(1 + random.nextInt(300));
            app.kill();
            if (kill == 3) {
                Files.move(folder.resolve("state"), folder.resolve("lost"));
            }
        }
        run("state");

        assertUndisturbed();
    }

    @Test
    void shouldSurviveTheBrokerBeingKilled() throws IOException {
        Child app = run("state");
        publishSlices(3);
        Deployment.awaitProcessed(deployment.cluster());
        publishSliceUntilTheAppHasWritten(50);
        deployment.killBroker();
        deployment.startBroker();

        assertUndisturbed();
        assertThat(app.isAlive()).isTrue();
    }

    @Test
    void shouldWaitForTheRegistryAndRejectNothing() throws Exception {
        Child app = run("state");
        Deployment.awaitReady(app);
        publishSlices(3);
        int newId = deployment
                .cluster()
                .registryClient()
                .register(
                        deployment.cluster().topics().subject(Topic.MINUTE_RETURNS),
                        Topic.MINUTE_RETURNS.portableSchema().replace("One minute", "A minute"));
        byte[] heartbeat = new WireEncoder<>(
                        Topic.MINUTE_RETURNS,
                        TopicNames.DEFAULT,
                        deployment.cluster().registryClient())
                .encode(new MinuteReturn("A", MARKET.get(published - 1).getMinute(), null));
        deployment.stopRegistry();
        deployment.send("A", List.of(ByteBuffer.wrap(heartbeat).putInt(1, newId).array()));

        // Longer than the transaction's time-out, so that the app also has to recover from its abort.
        await().atMost(Child.PATIENCE)
                .during(Duration.ofSeconds(12))
                .until(() -> Deployment.get(app, "/health").body().contains("waiting for the schema registry"));
        assertThat(Deployment.get(app, "/health/live").statusCode()).isEqualTo(200);
        deployment.startRegistry();

        assertUndisturbed();
    }

    @Test
    void shouldShareThePartitionsAsInstancesJoinAndDie() throws Exception {
        Child first = run("first", "standby-replicas = 1");
        publishSlices(3);
        Deployment.awaitProcessed(deployment.cluster());
        Child second = run("second", "standby-replicas = 1");
        publishSlices(1);
        await().atMost(Child.PATIENCE)
                .until(() ->
                        activePartitions().size() == 2 && !activePartitions().contains(0));
        publishSliceUntilTheAppHasWritten(100);
        first.kill();

        assertUndisturbed();
        assertThat(Deployment.get(second, "/metrics").body())
                .contains("fepls_alerts_total", "fepls_refit_seconds_count");
    }

    /** The market rests for two hours each day, and the minutes of each ninety come in any order. */
    private static List<MinuteReturn> market() {
        List<MinuteReturn> minutes = new ArrayList<>();
        for (String symbol : List.of("A", "B", "C")) {
            Deque<Bar> bars = new ArrayDeque<>(Tables.bars(symbol, 96));
            bars.removeIf(bar -> bar.minute().getEpochSecond() / 7200 % 12 == 5);
            Returns.forEach(bars::poll, (bar, minute) -> minutes.add(minute));
        }
        Collections.shuffle(minutes, new Random(1));
        minutes.sort(Comparator.comparing(minute -> minute.getMinute().getEpochSecond() / (90 * 60)));
        // A backtest lets a symbol's first record wait too, so the start has to be in order.
        minutes.subList(0, 100).sort(Comparator.comparing(MinuteReturn::getMinute));
        return minutes;
    }

    private static Holdings change(String book, double day, String symbol, double money) {
        Instant time = Tables.START.plus(Duration.ofMinutes(Math.round(1440 * day)));
        return new Holdings(book, List.of(new Holding(symbol, null, money, 1.0, null)), time, false);
    }

    private Child run(String stateFolder, String... settings) {
        return deployment.start(
                SETTINGS + String.join("\n", settings), "run", "--port", 0, "--data-dir", folder.resolve(stateFolder));
    }

    /** Returns how many partitions each member of the group has. */
    private List<Integer> activePartitions() {
        String group = deployment.cluster().topics().applicationId();
        try (Admin admin = deployment.cluster().admin()) {
            return Futures.await(admin.describeConsumerGroups(List.of(group)).all()).get(group).members().stream()
                    .map(member -> member.assignment().topicPartitions().size())
                    .toList();
        }
    }

    /** Slices end in mid-day. */
    private void publishSlices(int count) {
        int end = Math.min(MARKET.size(), published + count * (MARKET.size() / SLICES + 101));
        WireEncoder<MinuteReturn> encoder = new WireEncoder<>(
                Topic.MINUTE_RETURNS, TopicNames.DEFAULT, deployment.cluster().registryClient());
        MARKET.subList(published, end).stream()
                .collect(Collectors.groupingBy(MinuteReturn::getSymbol))
                .forEach((symbol, minutes) -> deployment.send(
                        symbol, minutes.stream().map(encoder::encode).toList()));
        if (published < MARKET.size() * 2 / 5 && end >= MARKET.size() * 2 / 5) {
            new HoldingsPublisher(deployment.cluster()).publish(HEDGE, false);
        }
        published = end;
    }

    /** Returns as soon as the records are in the log, committed or not, so that a fault falls in the middle of work. */
    private void publishSliceUntilTheAppHasWritten(int records) {
        try (Backlog backlog = new Backlog(deployment.cluster())) {
            LongSupplier written =
                    () -> backlog.ends(deployment.cluster().topics().dayEvents()).values().stream()
                            .mapToLong(Long::longValue)
                            .sum();
            long before = written.getAsLong();
            publishSlices(1);
            await().atMost(Child.PATIENCE)
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> written.getAsLong() >= before + records);
        }
    }

    /** The undisturbed run is the documented way to reprocess: new topics, fed from the same input. */
    private void assertUndisturbed() throws IOException {
        publishSlices(SLICES);
        Deployment.awaitBooks(deployment.cluster());
        Cluster undisturbed = deployment.under(new TopicNames("again.", "fepls."));
        deployment.start(SETTINGS, "run", "--port", 0, "--topic-prefix", "again.", "--input-prefix", "fepls.");
        Deployment.awaitBooks(undisturbed);

        Map<Topic<?>, Map<String, List<SpecificRecord>>> backtested = backtest();
        assertThat(backtested).hasSize(1 + 5 * Measure.values().length + 3);
        assertThat(backtested.get(Topic.LOSS_OUTCOMES)).containsOnlyKeys("desk", "hedge");
        backtested.forEach((topic, expected) -> {
            Map<String, ? extends List<? extends SpecificRecord>> committed =
                    Deployment.read(deployment.cluster(), topic);
            Map<String, ? extends List<? extends SpecificRecord>> again = Deployment.read(undisturbed, topic);
            if (topic == Topic.LOSS_BREACHES) {
                // Which record completes a book's minute depends on how the partitions interleave.
                expected.forEach(
                        (book, alerts) -> assertThat(again.get(book).stream().map(FaultTest::timeless))
                                .isEqualTo(alerts));
            } else {
                assertThat(committed).as(topic.suffix()).isEqualTo(again);
            }
            assertThat(committed.keySet()).as(topic.suffix()).isEqualTo(expected.keySet());
            committed.forEach((key, values) -> assertThat(
                            values.stream().map(FaultTest::timeless).toList())
                    .as("%s of %s", topic, key)
                    .isEqualTo(expected.get(key)));
        });
        assertThat(Deployment.rejections(deployment.cluster())).isEmpty();
    }

    /** Returns all but the statuses, which depend on the clock, by topic and key. */
    private Map<Topic<?>, Map<String, List<SpecificRecord>>> backtest() throws IOException {
        Rules rules = new RuleOptions()
                .rules(Config.read(Files.writeString(folder.resolve("rules.conf"), SETTINGS), Map.of()));
        Map<Topic<?>, Map<String, List<SpecificRecord>>> results = new HashMap<>();
        Output output = new Output() {
            @Override
            public synchronized <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                if (!(value instanceof PairStatus || value instanceof BookStatus)) {
                    results.computeIfAbsent(topic, unused -> new HashMap<>())
                            .computeIfAbsent(key, unused -> new ArrayList<>())
                            .add(timeless(value));
                }
            }
        };
        try (Backtest backtest = new Backtest(rules, output, (reason, detail) -> fail(detail))) {
            Stream.concat(DESK.stream(), HEDGE.stream()).forEach(backtest::hold);
            asBelieved(rules).forEach(backtest::accept);
            backtest.finish();
        }
        return results;
    }

    /**
     * Returns the market in the order in which the stream believes it. A minute that skips others waits there, which
     * decides what is late for its hour, and a backtest takes each minute as it comes.
     */
    private List<MinuteReturn> asBelieved(Rules rules) {
        Map<List<?>, MinuteReturn> bars =
                MARKET.stream().collect(Collectors.toMap(bar -> List.of(bar.getSymbol(), bar.getMinute()), bar -> bar));
        List<MinuteReturn> believed = new ArrayList<>();
        Function<String, SymbolDays> open = symbol -> new SymbolDays(symbol, rules, new DayListener() {
            @Override
            public void onMinute(PathMinute minute) {
                believed.add(
                        Double.isNaN(minute.close())
                                ? new MinuteReturn(symbol, minute.minute(), null)
                                : bars.get(List.of(symbol, minute.minute())));
            }

            @Override
            public void onEvent(DayEvent event) {}

            @Override
            public void onCurve(DailyCurve curve) {}

            @Override
            public void onRejected(Arrival arrival, RejectReason reason, String detail) {
                fail(detail);
            }
        });
        Map<String, SymbolDays> symbols = new HashMap<>();
        Cluster cluster = deployment.cluster();
        WireDecoder<MinuteReturn> decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, cluster.registryClient());
        TopicReader.readRecords(cluster, cluster.topics().input(), record -> {
            Arrival arrival = Arrival.of(
                    decoder.decode(record.value()), Instant.ofEpochMilli(record.timestamp()), record.value());
            boolean isTimeOut = record.headers().lastHeader("fepls.time-out") != null;
            symbols.computeIfAbsent(record.key(), open).acceptWarily(isTimeOut ? arrival.asTimeOut() : arrival);
        });
        // A first bar says nothing if it is late, and the last minutes may still be waiting.
        Set<MinuteReturn> taken = Set.copyOf(believed);
        assertThat(MARKET.subList(0, MARKET.size() - 100))
                .filteredOn(bar -> bar.getLogReturn() != null && !taken.contains(bar))
                .isEmpty();
        return believed;
    }

    private static SpecificRecord timeless(SpecificRecord value) {
        if (value instanceof LossBreach alert) {
            return LossBreach.newBuilder(alert).setReceivedAt(Instant.EPOCH).build();
        }
        return value instanceof Breach alert
                ? Breach.newBuilder(alert).setReceivedAt(Instant.EPOCH).build()
                : value;
    }
}
