package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.stream.Markets.at;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.StalePrice;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.pair.Pairs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Books in the topology, with a clock that the test moves and scans that it runs. */
class BookTopologyTest {
    private static final TopicNames TOPICS = TopicNames.DEFAULT;
    private static final Rules RULES = Rules.of(new PaperModel(), Pairs.parse(List.of("NONE")));
    private static final int TODAY = 12;
    private static final int NOON = 720;

    private final SchemaRegistry registry = new ListRegistry();
    private final WireEncoder<MinuteReturn> minutes = new WireEncoder<>(Topic.MINUTE_RETURNS, TOPICS, registry);
    private final WireEncoder<Holdings> holdings = new WireEncoder<>(Topic.HOLDINGS, TOPICS, registry);
    private final List<ConsumerRecord<String, byte[]>> input = new ArrayList<>();
    private final List<BookStatus> statuses = new ArrayList<>();
    private final List<Runnable> scans = new ArrayList<>();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private Instant now = at(TODAY, NOON).plusSeconds(1);
    private Optional<Instant> keepingUpSince = Optional.of(now);
    private int recordsUntilFailure = Integer.MAX_VALUE;
    private Topology topology;
    private TopologyTestDriver driver;
    private DriverOutput written;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        InputHistory history = (partition, first, last, action) -> input.forEach(record -> {
            if (recordsUntilFailure-- == 0) {
                throw new KafkaException("The broker has gone");
            }
            action.accept(record);
        });
        topology = MonitorTopology.build(new Wiring(
                RULES,
                StreamSettings.defaults(stateDir),
                TOPICS,
                registry,
                1,
                1,
                true,
                partition -> keepingUpSince,
                history,
                scans::add,
                new SymbolRoom(RULES, 1 << 30, 0),
                new MemoryBudget(0),
                meters,
                new BookWiring(1)));
        Properties config = new Properties();
        config.setProperty(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        driver = new TopologyTestDriver(topology, config, now);
        written = new DriverOutput(driver, TOPICS, registry);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void shouldKeepTheNumbersOfTheReleasedTasks() {
        assertThat(topology.describe().subtopologies().stream()
                        .map(tasks -> tasks.id() + " "
                                + tasks.nodes().stream()
                                        .filter(TopologyDescription.Source.class::isInstance)
                                        .map(TopologyDescription.Node::name)
                                        .sorted()
                                        .toList()))
                .containsExactly("0 [input, requests]", "1 [events]", "2 [book-events]", "3 [holdings]");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, TODAY - 2})
    void shouldGiveASymbolThatJoinsTheResultsOfABacktestThoughItsScanFailsOnce(int heldFromDay) {
        List<MinuteReturn> market = history("A", NOON);
        Holdings change = new Holdings("desk", List.of(value("A", 1000)), at(heldFromDay, 0), false);
        market.forEach(this::send);
        hold(change);
        assertThat(status().getProblems()).containsExactly("The book waits for the history of A, which is being read.");

        recordsUntilFailure = market.size() - 500;
        runScans();
        assertThat(recordsUntilFailure).isNegative();
        runScans();

        List<LossOutcome> expected = new ArrayList<>();
        Output output = new Output() {
            @Override
            public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                if (value instanceof LossOutcome outcome) {
                    expected.add(outcome);
                }
            }
        };
        try (Backtest backtest = new Backtest(RULES, output, (reason, detail) -> {})) {
            backtest.hold(change);
            market.forEach(backtest::accept);
            backtest.finish();
        }
        assertThat(written.read(Topic.LOSS_OUTCOMES)).isNotEmpty().isEqualTo(expected);
        assertThat(status().getProblems()).isEmpty();
    }

    @Test
    void shouldNotSayThatTheHistoryOfAnUnknownSymbolIsBeingRead() {
        hold(new Holdings("desk", List.of(value("MISSPELT", 1000)), null, false));
        runScans();

        assertThat(status().getProblems()).noneMatch(problem -> problem.contains("being read"));
        assertThat(status().getWaitingFor()).containsExactly("MISSPELT");
    }

    @Test
    void shouldCountEachMinuteOnceWhereThePastAndTheLiveMinutesMeet() {
        history("A", NOON).forEach(this::send);
        hold(new Holdings("desk", List.of(value("A", 1000)), at(TODAY, 0), false));
        send(new MinuteReturn("A", at(TODAY, NOON), 0.002));
        runScans();
        double before = status().getProfit();

        send(new MinuteReturn("A", at(TODAY, NOON - 5), 0.001));
        send(new MinuteReturn("A", at(TODAY, NOON + 1), 0.0));

        double today = history("A", NOON).stream()
                .skip(288 * TODAY)
                .mapToDouble(MinuteReturn::getLogReturn)
                .sum();
        assertThat(before).isCloseTo(1000 * Math.expm1(today + 0.002), within(1e-9));
        assertThat(status().getProfit()).isCloseTo(1000 * Math.expm1(today + 0.003), within(1e-9));
    }

    @Test
    void shouldBoundATradeAtOnceAndShowItInTheMetrics() {
        startDesk();
        double before = status().getBounds().get(0).getValueAtRisk();

        hold(new Holdings("desk", List.of(value("A", 2000), value("B", 2000)), null, false));

        assertThat(status().getBounds().get(0).getValueAtRisk()).isEqualTo(2 * before);
        assertThat(meters.get("fepls.book.var")
                        .tags("book", "desk", "level", "0.95")
                        .gauge()
                        .value())
                .isEqualTo(2 * before);
    }

    @Test
    void shouldWaitThreeSecondsForASilentSymbolAndThenNameIt() {
        startDesk();
        crashOfA();
        pass(Duration.ofMillis(2800));
        assertThat(written.read(Topic.LOSS_BREACHES)).isEmpty();

        pass(Duration.ofMillis(600));

        List<LossBreach> alerts = written.read(Topic.LOSS_BREACHES);
        assertThat(alerts.get(0).getStale()).extracting(StalePrice::getSymbol).containsExactly("B");
        assertThat(status().getStale()).isEqualTo(alerts.get(0).getStale());
        assertThat(meters.get("fepls.measure.alerts")
                        .tags("measure", "loss", "level", "0.95")
                        .counter()
                        .count())
                .isEqualTo(1);
        assertThat(meters.get("fepls.book.profit").gauge().value())
                .isEqualTo(alerts.get(0).getProfit());
    }

    @Test
    void shouldTimeNothingOutWhileTheAppLags() {
        startDesk();
        keepingUpSince = Optional.empty();
        crashOfA();
        pass(Duration.ofSeconds(20));
        assertThat(written.read(Topic.LOSS_BREACHES)).isEmpty();

        keepingUpSince = Optional.of(now);
        pass(Duration.ofMillis(2400));

        assertThat(written.read(Topic.LOSS_BREACHES)).isNotEmpty();
    }

    @Test
    void shouldTimeNothingOutForHistory() {
        hold(new Holdings("desk", List.of(value("A", 1000), value("B", 1000)), at(0, 0), false));
        history("A", NOON - 60).forEach(this::send);

        pass(Duration.ofSeconds(30));

        assertThat(status().getWaitingFor()).containsExactly("B");
    }

    @Test
    void shouldWaitForASymbolThatIsCatchingUp() {
        hold(new Holdings("desk", List.of(value("A", 1000), value("B", 1000)), at(0, 0), false));
        history("A", NOON).forEach(this::send);
        List<MinuteReturn> backlog = history("B", NOON);
        for (int part = 0; part < 4; part++) {
            backlog.subList(part * backlog.size() / 4, (part + 1) * backlog.size() / 4)
                    .forEach(this::send);
            pass(Duration.ofSeconds(5));
        }

        assertThat(written.read(Topic.LOSS_OUTCOMES))
                .isNotEmpty()
                .allSatisfy(day -> assertThat(day.getGrossExposure()).isEqualTo(2000));
    }

    @Test
    void shouldBoundATradeWhileEveryMarketIsShut() {
        startDesk();
        now = now.plus(Duration.ofHours(3));
        driver.advanceWallClockTime(Duration.ofHours(3));
        written.read(Topic.LOSS_FORECASTS);

        hold(new Holdings("desk", List.of(value("A", 5000)), null, false));
        pass(Duration.ofSeconds(3));

        assertThat(written.read(Topic.LOSS_FORECASTS))
                .extracting(LossForecast::getTradedAt)
                .containsExactly(at(TODAY, NOON + 180));
    }

    @Test
    void shouldSendNothingOfASymbolThatNoBookHoldsAnyLonger() {
        startDesk();
        hold(new Holdings("desk", List.of(), null, true));
        now = at(TODAY + 1, 1);
        driver.advanceWallClockTime(Duration.ofMinutes(NOON + 1));
        List.of("A", "B").forEach(symbol -> send(new MinuteReturn(symbol, at(TODAY + 1, 0), 0.0)));
        written.records(TOPICS.bookEvents());

        send(new MinuteReturn("A", at(TODAY + 1, 1), 0.001));

        assertThat(written.records(TOPICS.bookEvents())).isEmpty();
        assertThat(status().getState()).isEqualTo(BookState.EMPTY);
    }

    @Test
    void shouldRejectHoldingsThatCannotBeUsedAndCarryOn() {
        List<Holding> tooMany = IntStream.rangeClosed(0, Books.MAX_HOLDINGS)
                .mapToObj(number -> value("S" + number, 1))
                .toList();
        hold(null, null);
        hold("desk", "{}".getBytes(UTF_8));
        hold("desk", new byte[Books.MAX_RECORD_BYTES + 1]);
        hold(new Holdings("", List.of(), null, false));
        hold(new Holdings("desk", List.of(new Holding("A", 1.0, 1.0, 1.0, null)), null, false));
        hold(new Holdings("desk", List.of(value("*USDT", 1)), null, false));
        hold(new Holdings("desk", List.of(value("A", 1)), Instant.ofEpochMilli(Long.MAX_VALUE), false));
        hold(new Holdings("desk", tooMany, null, false));
        hold(null, holdings.encode(new Holdings("desk", List.of(value("A", 1)), null, false)));
        pass(Duration.ofSeconds(3));

        assertThat(written.records(TOPICS.rejected()))
                .map(record -> header(record, RecordHeaders.SOURCE) + " " + header(record, RecordHeaders.REASON) + ": "
                        + header(record, RecordHeaders.DETAIL))
                .zipSatisfy(
                        List.of(
                                "fepls.holdings/0/0 undecodable: .*Write a Holdings record.*",
                                ".*/1 undecodable: .*",
                                ".*/2 too-large: .*several records",
                                ".*/3 bad-holdings: a book's name.*",
                                ".*/4 bad-holdings: .*Keep one of them",
                                ".*/5 bad-holdings: .*fepls hold.*",
                                ".*/6 bad-holdings: .*milliseconds",
                                "fepls.holdings/0/7 bad-holdings: .*Split it"),
                        (said, expected) -> assertThat(said).matches(expected));
        assertThat(status().getProblems()).singleElement().asString().contains("A has had no price");
    }

    @Test
    void shouldRejectABookBeyondTheLimit() {
        for (int book = 0; book <= Books.MAX_BOOKS; book++) {
            hold(new Holdings("book " + book, List.of(), null, false));
        }

        assertThat(written.records(TOPICS.rejected()))
                .map(record -> record.key() + " " + header(record, RecordHeaders.REASON))
                .containsExactly("book " + Books.MAX_BOOKS + " too-many-books");
    }

    /** Leaves a book of A and B that has been valued up to the minute that has just ended. */
    private void startDesk() {
        List.of("A", "B").forEach(symbol -> history(symbol, NOON).forEach(this::send));
        hold(new Holdings("desk", List.of(value("A", 1000), value("B", 1000)), null, false));
        runScans();
    }

    private void crashOfA() {
        pass(Duration.ofMinutes(1));
        send(new MinuteReturn("A", at(TODAY, NOON), -0.2));
    }

    /** Returns two bars in every ten minutes, the last just before today's minute, with some of them out of order. */
    private static List<MinuteReturn> history(String symbol, int untilMinute) {
        Random random = new Random(symbol.hashCode());
        List<MinuteReturn> bars = IntStream.range(0, TODAY * 1440 + untilMinute)
                .filter(minute -> minute % 10 >= 8)
                .mapToObj(minute -> new MinuteReturn(symbol, at(0, minute), 1e-3 * random.nextGaussian()))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int day = 0; day < TODAY; day++) {
            Collections.rotate(bars.subList(288 * day + 100, 288 * day + 106), -1);
        }
        return bars;
    }

    private static Holding value(String symbol, double money) {
        return new Holding(symbol, null, money, 1.0, null);
    }

    private void runScans() {
        pass(Duration.ofMillis(200));
        while (!scans.isEmpty()) {
            scans.remove(0).run();
        }
        pass(Duration.ofMillis(200));
    }

    private void pass(Duration time) {
        Duration step = Duration.ofMillis(200);
        for (long steps = time.dividedBy(step); steps > 0; steps--) {
            now = now.plus(step);
            driver.advanceWallClockTime(step);
        }
    }

    private void send(MinuteReturn minute) {
        byte[] value = minutes.encode(minute);
        input.add(new ConsumerRecord<>(
                TOPICS.input(),
                0,
                input.size(),
                now.toEpochMilli(),
                TimestampType.LOG_APPEND_TIME,
                0,
                0,
                minute.getSymbol(),
                value,
                new org.apache.kafka.common.header.internals.RecordHeaders(),
                Optional.empty()));
        pipe(TOPICS.input(), minute.getSymbol(), value);
    }

    private void hold(Holdings change) {
        hold(change.getBook(), holdings.encode(change));
    }

    private void hold(String key, byte[] value) {
        pipe(TOPICS.of(Topic.HOLDINGS), key, value);
    }

    private void pipe(String topic, String key, byte[] value) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, now);
    }

    private BookStatus status() {
        statuses.addAll(written.read(Topic.BOOK_STATUS));
        return statuses.get(statuses.size() - 1);
    }

    private static String header(TestRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
