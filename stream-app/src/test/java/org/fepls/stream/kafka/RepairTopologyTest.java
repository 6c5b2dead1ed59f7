package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossBreach;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Withdrawal;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.pair.Pairs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** New pasts, forgetting and the heap's limit in the topology, with a clock that the test moves and scans that it runs. */
class RepairTopologyTest {
    private static final TopicNames TOPICS = TopicNames.DEFAULT;
    private static final Instant START = Instant.parse("2024-03-04T00:00:00Z");
    private static final Set<Measure> MEASURES = Set.of(Measure.FALL, Measure.HOUR_JUMP);

    /** Each symbol has 288 bars a day, so these are noon of the ninth day, and an hour before. */
    private static final int NOON = 8 * 288 + 144;

    private static final int ELEVEN = NOON - 12;

    private final SchemaRegistry registry = new ListRegistry();
    private final WireEncoder<MinuteReturn> encoder = new WireEncoder<>(Topic.MINUTE_RETURNS, TOPICS, registry);
    private final List<ConsumerRecord<String, byte[]>> input = new ArrayList<>();
    private final List<Runnable> scans = new ArrayList<>();
    private final Map<Topic<?>, List<SpecificRecord>> published = new HashMap<>();
    private Instant now = minuteOf(NOON);
    private long heapBytes = 1 << 30;
    private Rules rules;
    private SymbolRoom room;
    private TopologyTestDriver driver;
    private DriverOutput written;

    @TempDir
    Path stateDir;

    @AfterEach
    void stop() {
        driver.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B"})
    void shouldGiveAllPairsOfASymbolTheBoundsOfItsRightPricesAndRepeatNoAlert(String corrected) {
        start("A", "B", "A~B");
        Map<String, double[]> right =
                Map.of("A", crashed(prices("A"), NOON + 3), "B", crashed(prices("B"), 6 * 288 + 50));
        Map<String, double[]> sent = new HashMap<>(right);
        sent.put(corrected, wrong(right.get(corrected), 7 * 288 + 100, 7 * 288 + 130));
        sendBoth(sent, 0, NOON);
        List<String> oldAlerts = ids(alerts());
        assertThat(oldAlerts).anyMatch(id -> id.startsWith("B/fall/2024-03-10"));

        sendPast("killed", bars(corrected, wrong(right.get(corrected), 10, 20), 0, 500));
        sendPast("whole", bars(corrected, right.get(corrected), 0, ELEVEN));
        sendBoth(right, NOON, NOON + 1);
        replace("whole", corrected, ELEVEN);
        sendBoth(right, NOON + 1, NOON + 2);
        pass(Duration.ofMillis(100));
        sendBoth(right, NOON + 2, NOON + 5);
        runScans();
        sendBoth(right, NOON + 5, NOON + 160);

        List<SpecificRecord> expected = backtest(right, NOON + 160);
        assertThat(lastForecasts(all(Topic.FORECASTS))).isEqualTo(lastForecasts(expected));
        assertThat(ids(alerts())).doesNotHaveDuplicates();
        List<Breach> due = only(Breach.class, expected).stream()
                .filter(alert -> !alert.getMinute().isBefore(minuteOf(NOON)))
                .toList();
        assertThat(ids(due)).contains("A/fall/2024-03-12/0.995", "A~B/fall/2024-03-12/0.995");
        assertThat(ids(alerts().subList(oldAlerts.size(), alerts().size())))
                .containsExactlyInAnyOrderElementsOf(ids(due));
        assertThat(written.records(TOPICS.rejected())).isEmpty();
    }

    @Test
    void shouldWithdrawTodaysAlertsOfAWrongLastBarAndRaiseThemAgainInARealCrash() {
        start();
        double[] right = crashed(prices("A"), NOON + 4);
        double[] sent = wrong(right, NOON - 1, NOON);
        sendAll(bars("A", sent, 0, NOON));
        assertThat(ids(alerts())).contains("A/fall/2024-03-12/0.995");

        sendPast("past", bars("A", right, 0, NOON));
        replace("past", "A", NOON);
        runScans();
        sendAll(bars("A", sent, NOON, NOON + 2));
        pass(Duration.ofSeconds(2));

        assertThat(written.read(Topic.WITHDRAWALS))
                .flatMap(Withdrawal::getAlertIds)
                .contains("A/fall/2024-03-12/0.995");
        assertThat(last(written.read(Topic.PAIR_STATUS.of(Measure.FALL))).getChange())
                .as("the producer measured its next bar from the wrong one")
                .isCloseTo(Math.log(right[NOON + 1] / right[8 * 288 - 1]), within(1e-12));
        sendAll(bars("A", right, NOON + 2, NOON + 5));
        assertThat(ids(alerts())).contains("A/fall/2024-03-12/0.995/again1").doesNotHaveDuplicates();
    }

    @Test
    void shouldTakeHistoryAfterLiveMinutesAndAlertOnlyOfToday() {
        start();
        double[] right = crashed(crashed(prices("A"), 6 * 288 + 50), ELEVEN + 5);
        send(new MinuteReturn("A", minuteOf(ELEVEN), null, null, right[ELEVEN]));
        sendAll(bars("A", right, ELEVEN + 1, NOON));

        sendPast("past", bars("A", right, 0, ELEVEN));
        replace("past", "A", ELEVEN);
        runScans();
        assertThat(alerts()).isNotEmpty().allMatch(alert -> alert.getDay().equals(LocalDate.parse("2024-03-12")));
        sendAll(bars("A", right, NOON, NOON + 160));

        assertThat(lastForecasts(all(Topic.FORECASTS)))
                .isEqualTo(lastForecasts(backtest(Map.of("A", right), NOON + 160)));
    }

    @Test
    void shouldKeepWhatAnEarlierPastHasBeyondALaterOne() {
        start();
        double[] right = prices("A");
        sendAll(bars("A", wrong(right, 7 * 288, 7 * 288 + 30), 0, NOON));
        sendPast("long", bars("A", wrong(right, 300, 330), 0, ELEVEN));
        replace("long", "A", ELEVEN);
        sendPast("short", bars("A", right, 0, 400));
        replace("short", "A", 400);
        runScans();

        assertThat(lastForecasts(all(Topic.FORECASTS))).isEqualTo(lastForecasts(backtest(Map.of("A", right), NOON)));
    }

    @ParameterizedTest
    @ValueSource(ints = {8 * 288 - 1, ELEVEN - 20})
    void shouldHaveABookValueItsDayAgainAndWithdrawWhatAWrongBarRaised(int heldFromBar) {
        start("NONE");
        double[] right = prices("A");
        sendAll(bars("A", wrong(wrong(right, 7 * 288, 7 * 288 + 30), ELEVEN, NOON), 0, NOON));
        sendAll(bars("B", right, 0, NOON));
        hold("desk", "A", minuteOf(heldFromBar));
        hold("twin", "B", minuteOf(heldFromBar));
        runScans();
        List<LossBreach> raised = written.read(Topic.LOSS_BREACHES);
        assertThat(raised).isNotEmpty().allMatch(alert -> alert.getBook().equals("desk"));

        sendPast("past", bars("A", right, 0, NOON));
        replace("past", "A", NOON);
        runScans();

        Map<String, BookStatus> books = new HashMap<>();
        written.read(Topic.BOOK_STATUS).forEach(status -> books.put(status.getBook(), status));
        assertThat(books.get("desk").getBounds())
                .isNotEmpty()
                .isEqualTo(books.get("twin").getBounds());
        assertThat(books.get("desk").getProfit()).isCloseTo(books.get("twin").getProfit(), within(1e-9));
        assertThat(books.get("desk").getLargestLoss())
                .isCloseTo(books.get("twin").getLargestLoss(), within(1e-9));
        assertThat(written.read(Topic.LOSS_BREACHES)).isEmpty();
        assertThat(written.read(Topic.WITHDRAWALS))
                .flatMap(Withdrawal::getAlertIds)
                .containsExactlyElementsOf(
                        raised.stream().map(LossBreach::getId).toList());
    }

    @Test
    void shouldLeaveNoKeyOfAForgottenSymbolAndStartItAfresh() {
        start();
        sendAll(bars("A B", prices("A"), 0, 300));
        List<String> keysOfOthers = keys();
        sendAll(bars("A", prices("A"), 0, 600));

        send(new MinuteReturn("A", Instant.EPOCH, null), new InputMark(InputMark.Kind.FORGET, ""));

        assertThat(keys()).isEqualTo(keysOfOthers);
        MEASURES.forEach(
                measure -> assertThat(deleted(Topic.PAIR_STATUS.of(measure))).containsExactly("A"));
        sendAll(bars("A", prices("A"), 0, 10));
        sendPast("past", bars("A", prices("A"), 0, 5));
        replace("past", "A", 5);
        runScans();
        assertThat(last(written.read(Topic.PAIR_STATUS.of(Measure.FALL))).getLastMinute())
                .isEqualTo(minuteOf(9));
        assertThat(written.records(TOPICS.rejected())).isEmpty();
    }

    @Test
    void shouldForgetThroughTheInputASymbolThatIsSilentForHalfAYearUnlessABookHoldsIt() {
        start();
        Stream.of("EXPIRED", "HELD")
                .forEach(symbol -> bars(symbol, prices(symbol), 0, 10).forEach(this::send));
        send(new MinuteReturn("ONCE", now, null));
        hold("desk", "HELD", now);
        runScans();

        leap(Duration.ofDays(179));
        assertThat(deleted(Topic.PAIR_STATUS.of(Measure.FALL))).containsExactly("ONCE");
        leap(Duration.ofDays(2));

        assertThat(deleted(Topic.PAIR_STATUS.of(Measure.FALL))).containsExactly("EXPIRED");
        assertThat(deleted(Topic.POSITIONS)).containsExactly("ONCE", "EXPIRED");
        assertThat(input)
                .filteredOn(record -> record.headers().lastHeader("fepls.forget") != null)
                .hasSize(2);
    }

    @Test
    void shouldRefuseTheSymbolsThatTheHeapCannotHoldUntilOneIsForgotten() {
        heapBytes = 4 * 180_000;
        start();

        Stream.of("A", "B", "C").forEach(symbol -> send(new MinuteReturn(symbol, now, 0.0)));
        assertThat(written.records(TOPICS.rejected())).map(TestRecord::key).containsExactly("C");
        assertThat(room.recentRefusal(now)).get().asString().contains("C is refused", "2 symbols", "-Xmx");

        send(new MinuteReturn("A", Instant.EPOCH, null), new InputMark(InputMark.Kind.FORGET, ""));
        send(new MinuteReturn("C", now, 0.0));
        assertThat(written.records(TOPICS.rejected())).isEmpty();
        assertThat(room.enter(1, List.of("D", "E")))
                .as("a partition that is too large to load whole")
                .isFalse();
        assertThat(room.tryTake(1, "D", false)).isEmpty();
    }

    @Test
    void shouldKeepRoomForThePartitionThatIsReadLast() {
        heapBytes = 4 * 180_000;
        start();
        room.enter(1, List.of());

        Stream.of("A", "B", "C").forEach(symbol -> send(new MinuteReturn(symbol, now, 0.0)));

        assertThat(written.records(TOPICS.rejected())).map(TestRecord::key).containsExactly("B", "C");
        assertThat(room.tryTake(1, "D", true)).isEmpty();
    }

    private void start(String... pairs) {
        Rules ofJump = Rules.of(new PaperModel(), Pairs.parse(List.of(pairs)));
        rules = ofJump.with(ofJump.measures().with(MEASURES));
        room = new SymbolRoom(rules, heapBytes, 0);
        InputHistory history = (partition, first, last, action) -> input.stream()
                .filter(record -> record.offset() >= first && record.offset() <= last)
                .forEach(action);
        Wiring wiring = new Wiring(
                rules,
                StreamSettings.defaults(stateDir),
                TOPICS,
                registry,
                1,
                1,
                true,
                partition -> Optional.of(START),
                history,
                scans::add,
                room,
                new MemoryBudget(0),
                new SimpleMeterRegistry(),
                new BookWiring(1));
        Properties config = new Properties();
        config.setProperty(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        driver = new TopologyTestDriver(MonitorTopology.build(wiring), config, now);
        written = new DriverOutput(driver, TOPICS, registry);
    }

    private static Instant minuteOf(int bar) {
        return START.plus(Duration.ofMinutes(5L * bar));
    }

    private static double[] prices(String symbol) {
        Random random = new Random(symbol.hashCode());
        return DoubleStream.iterate(100, price -> price * Math.exp(1e-3 * random.nextGaussian()))
                .limit(10 * 288)
                .toArray();
    }

    private static double[] crashed(double[] prices, int bar) {
        return wrong(prices, bar, prices.length);
    }

    private static double[] wrong(double[] prices, int fromBar, int untilBar) {
        return IntStream.range(0, prices.length)
                .mapToDouble(bar -> prices[bar] * (bar >= fromBar && bar < untilBar ? 0.8 : 1))
                .toArray();
    }

    private static List<MinuteReturn> bars(String symbol, double[] prices, int from, int until) {
        return IntStream.range(from, until)
                .mapToObj(bar -> new MinuteReturn(
                        symbol,
                        minuteOf(bar),
                        bar == 0 ? null : StrictMath.log(prices[bar] / prices[bar - 1]),
                        null,
                        prices[bar]))
                .toList();
    }

    private static List<MinuteReturn> market(Map<String, double[]> prices, int from, int until) {
        return prices.keySet().stream()
                .sorted()
                .flatMap(symbol -> bars(symbol, prices.get(symbol), from, until).stream())
                .sorted(Comparator.comparing(MinuteReturn::getMinute))
                .toList();
    }

    private List<SpecificRecord> backtest(Map<String, double[]> prices, int untilBar) {
        List<SpecificRecord> records = new ArrayList<>();
        Output output = new Output() {
            @Override
            public synchronized <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                records.add(value);
            }
        };
        try (Backtest backtest = new Backtest(rules, output, (reason, detail) -> {})) {
            market(prices, 0, untilBar).forEach(backtest::accept);
            backtest.finish();
        }
        return records;
    }

    private static Map<String, List<Bound>> lastForecasts(List<SpecificRecord> records) {
        Map<String, List<Bound>> bounds = new TreeMap<>();
        only(Forecast.class, records)
                .forEach(forecast -> bounds.put(
                        forecast.getPair() + forecast.getMeasure() + forecast.getStart(), forecast.getBounds()));
        assertThat(bounds).isNotEmpty();
        return bounds;
    }

    /** Returns all that has been written for any measure, in the order of its coming to the test's notice. */
    private List<SpecificRecord> all(Topic<?> topic) {
        List<SpecificRecord> records = published.computeIfAbsent(topic, unused -> new ArrayList<>());
        MEASURES.forEach(measure -> records.addAll(written.read(topic.of(measure))));
        return records;
    }

    private List<Breach> alerts() {
        return only(Breach.class, all(Topic.BREACHES));
    }

    private static List<String> ids(List<Breach> alerts) {
        return alerts.stream().map(Breach::getId).toList();
    }

    private static <T> List<T> only(Class<T> type, List<SpecificRecord> records) {
        return records.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private static <T> T last(List<T> values) {
        return values.get(values.size() - 1);
    }

    private List<String> deleted(Topic<?> topic) {
        return written.records(TOPICS.of(topic)).stream()
                .filter(record -> record.value() == null)
                .map(TestRecord::key)
                .toList();
    }

    /** Returns the keys of symbols and pairs, without the tasks' own marks. */
    private List<String> keys() {
        List<String> keys = new ArrayList<>();
        for (String store : List.of(DayProcessor.STORE, PairProcessor.STORE)) {
            try (KeyValueIterator<Bytes, byte[]> entries =
                    driver.<Bytes, byte[]>getKeyValueStore(store).all()) {
                entries.forEachRemaining(entry -> keys.add(new String(entry.key.get(), UTF_8)));
            }
        }
        keys.removeIf(key -> !key.startsWith("A", 1));
        return keys;
    }

    private void sendBoth(Map<String, double[]> prices, int from, int until) {
        market(prices, from, until).forEach(this::send);
    }

    /** Each bar skips minutes, so the last one needs a heartbeat to bear it out. */
    private void sendAll(List<MinuteReturn> bars) {
        bars.forEach(this::send);
        send(new MinuteReturn(last(bars).getSymbol(), last(bars).getMinute(), null));
    }

    private void sendPast(String name, List<MinuteReturn> minutes) {
        minutes.forEach(minute -> send(minute, new InputMark(InputMark.Kind.PAST, name)));
    }

    private void replace(String name, String symbol, int untilBar) {
        send(new MinuteReturn(symbol, minuteOf(untilBar - 1), null), new InputMark(InputMark.Kind.REPLACE, name));
    }

    private void hold(String book, String symbol, Instant from) {
        Holdings change = new Holdings(book, List.of(new Holding(symbol, null, 1000.0, 1.0, null)), from, false);
        driver.createInputTopic(TOPICS.of(Topic.HOLDINGS), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(book, new WireEncoder<>(Topic.HOLDINGS, TOPICS, registry).encode(change), now);
    }

    private void send(MinuteReturn minute, InputMark... marks) {
        now = minute.getMinute().isAfter(now) ? minute.getMinute() : now;
        Headers headers = new RecordHeaders(marks);
        TestRecord<String, byte[]> record = new TestRecord<>(minute.getSymbol(), encoder.encode(minute), headers, now);
        keep(record);
        driver.createInputTopic(TOPICS.input(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(record);
        written.records(TOPICS.input()).forEach(this::keep);
    }

    private void keep(TestRecord<String, byte[]> record) {
        input.add(new ConsumerRecord<>(
                TOPICS.input(),
                0,
                input.size(),
                record.timestamp(),
                TimestampType.LOG_APPEND_TIME,
                0,
                0,
                record.key(),
                record.value(),
                record.headers(),
                Optional.empty()));
    }

    /** Runs them until no stage asks for another. */
    private void runScans() {
        pass(Duration.ofMillis(300));
        while (!scans.isEmpty()) {
            scans.remove(0).run();
            pass(Duration.ofMillis(300));
        }
    }

    private void pass(Duration time) {
        Duration step = Duration.ofMillis(100);
        for (long steps = time.dividedBy(step); steps > 0; steps--) {
            leap(step);
        }
    }

    private void leap(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
        written.records(TOPICS.input()).forEach(this::keep);
    }
}
