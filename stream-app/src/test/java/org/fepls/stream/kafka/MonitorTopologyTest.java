package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.stream.Markets.at;
import static org.fepls.stream.Markets.calm;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.stream.Markets;
import org.fepls.stream.Measures;
import org.fepls.stream.Rules;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.state.StateKeys;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs a clock that the test can move: silence, and with it the limits on input. */
class MonitorTopologyTest {
    private static final TopicNames TOPICS = TopicNames.DEFAULT;
    private static final int FRIDAY = 32;
    private static final int SATURDAY = 33;

    private final SchemaRegistry registry = new ListRegistry();
    private final WireEncoder<MinuteReturn> encoder = new WireEncoder<>(Topic.MINUTE_RETURNS, TOPICS, registry);
    private Instant now = at(FRIDAY, 21 * 60);
    private Optional<Instant> keepingUpSince = Optional.of(now);
    private Rules rules = Markets.rules(new PaperModel(), "ETH~SPX");
    private TopologyTestDriver driver;
    private DriverOutput written;

    @TempDir
    private Path stateDir;

    @BeforeEach
    void start() {
        start(1);
    }

    private void start(int eventPartitions) {
        StreamSettings settings = new StreamSettings(
                stateDir, Duration.ofSeconds(1), 1, 0, (short) 1, Duration.ofMinutes(15), 2, 1 << 20, 16 << 20);
        Wiring wiring = new Wiring(
                rules,
                settings,
                TOPICS,
                registry,
                1,
                eventPartitions,
                true,
                partition -> keepingUpSince,
                (partition, first, last, action) -> {},
                Runnable::run,
                new SymbolRoom(rules, 1 << 30, 0),
                new MemoryBudget(0),
                new SimpleMeterRegistry(),
                null);
        Properties config = new Properties();
        config.setProperty(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        driver = new TopologyTestDriver(MonitorTopology.build(wiring), config, now);
        written = new DriverOutput(driver, TOPICS, registry);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void shouldRaiseASaturdayBreachOnSaturdayThoughTheCovariateSendsNothing() {
        tradeUntilFridayEvening(true);
        passTo(at(SATURDAY, 6));
        send(new MinuteReturn("ETH", at(SATURDAY, 5), 0.05));
        passTo(at(SATURDAY, 14));
        assertThat(written.read(Topic.BREACHES)).isEmpty();

        passTo(at(SATURDAY, 15));

        assertThat(written.read(Topic.BREACHES))
                .extracting(Breach::getMinute)
                .hasSize(3)
                .containsOnly(at(SATURDAY, 5));
    }

    @Test
    void shouldCloseEachFurtherDayOfTheSilenceAtItsEnd() {
        tradeUntilFridayEvening(true);
        passTo(at(SATURDAY, 15));
        passTo(at(SATURDAY + 1, 0));

        assertThat(written.read(Topic.MINUTE_RETURNS))
                .filteredOn(minute -> minute.getSymbol().equals("SPX"))
                .extracting(MinuteReturn::getMinute)
                .containsExactly(at(SATURDAY, 0), at(SATURDAY + 1, 0));
    }

    @Test
    void shouldAlertWithinSecondsOnABarThatSkipsMinutesAndIsTheLast() {
        tradeUntilFridayEvening(false);
        send(new MinuteReturn("ETH", at(FRIDAY, 600), 0.05));
        passTo(now.plusSeconds(8));
        assertThat(written.read(Topic.BREACHES)).isEmpty();

        passTo(now.plusSeconds(2));

        assertThat(written.read(Topic.BREACHES)).extracting(Breach::getMinute).containsOnly(at(FRIDAY, 600));
    }

    @Test
    void shouldCountLostMinutesInTheStatus() {
        tradeUntilFridayEvening(false);
        send(new MinuteReturn("ETH", at(FRIDAY - 1, 600), 0.05));

        passTo(now.plusSeconds(2));

        assertThat(status()).satisfies(status -> {
            assertThat(status.getLostMinutes()).isOne();
            assertThat(status.getLastLoss()).contains(at(FRIDAY - 1, 600).toString(), "closed-day");
        });
    }

    @Test
    void shouldNeverTimeOutOrStallASymbolThatIsBeingReplayed() {
        tradeUntilFridayEvening(false);
        passTo(at(SATURDAY + 5, 0));

        assertThat(written.read(Topic.MINUTE_RETURNS)).isEmpty();
        assertThat(written.read(Topic.PAIR_STATUS))
                .extracting(PairStatus::getState)
                .isNotEmpty()
                .doesNotContain(PairState.STALLED);
    }

    @Test
    void shouldNotTimeOutWhileCatchingUpNorJustAfter() {
        tradeUntilFridayEvening(true);
        keepingUpSince = Optional.empty();
        passTo(at(SATURDAY, 600));
        keepingUpSince = Optional.of(now);
        passTo(at(SATURDAY, 614));
        assertThat(written.read(Topic.MINUTE_RETURNS)).isEmpty();

        passTo(at(SATURDAY, 615));

        assertThat(written.read(Topic.MINUTE_RETURNS)).hasSize(2);
    }

    @Test
    void shouldShowASilentSymbolAsStalledUntilItIsHeardAgain() {
        tradeUntilFridayEvening(true);
        passTo(now.plus(Duration.ofMinutes(14)));
        send(new MinuteReturn("ETH", now, null));
        assertThat(status().getState()).isEqualTo(PairState.MONITORING);

        passTo(now.plus(Duration.ofMinutes(1)));
        assertThat(status())
                .extracting(PairStatus::getState, PairStatus::getSilent)
                .containsExactly(PairState.STALLED, List.of("SPX"));

        send(new MinuteReturn("SPX", now, null));
        assertThat(status().getState()).isEqualTo(PairState.MONITORING);
    }

    @Test
    void shouldGiveAStatusToAPairOfWhichNothingHasCome() {
        passTo(now.plusSeconds(1));

        assertThat(status())
                .extracting(PairStatus::getPair, PairStatus::getLastMinute)
                .containsExactly("ETH~SPX", null);
    }

    @Test
    void shouldHaveBothStagesStateInTheirStoresAtEachCommit() {
        calm("ETH", 0, 1).forEach(this::send);
        byte[] day = stored(DayProcessor.STORE, StateKeys.of('d', "ETH"));
        byte[] pair = stored(PairProcessor.STORE, StateKeys.of('r', "ETH~SPX", 0));

        // The driver commits after each record.
        send(new MinuteReturn("ETH", at(0, Markets.RETURNS_PER_DAY), 0.5));

        assertThat(stored(DayProcessor.STORE, StateKeys.of('d', "ETH")))
                .isNotNull()
                .isNotEqualTo(day);
        assertThat(stored(PairProcessor.STORE, StateKeys.of('r', "ETH~SPX", 0)))
                .isNotNull()
                .isNotEqualTo(pair);
    }

    @Test
    void shouldStoreAMinuteWithoutAKeyAndRejectGarbageWithoutGivingItOne() {
        TestInputTopic<String, byte[]> keyless =
                driver.createInputTopic(TOPICS.input(), new StringSerializer(), new ByteArraySerializer());

        keyless.pipeInput(encoder.encode(new MinuteReturn("ETH", at(0, 0), 0.001)), now);
        keyless.pipeInput("not avro".getBytes(UTF_8), now);

        assertThat(stored(DayProcessor.STORE, StateKeys.of('d', "ETH"))).isNotNull();
        assertThat(written.records(TOPICS.rejected()))
                .singleElement()
                .extracting(TestRecord::key)
                .isNull();
    }

    @Test
    void shouldRejectWhatIsPastALimitWithItsBytesAndCarryOn() {
        byte[] garbage = "not avro".getBytes(UTF_8);
        send(garbage);
        send((byte[]) null);
        send(new byte[InputLimits.MAX_RECORD_BYTES + 1]);
        Stream.of("X".repeat(65), "A~B", "ETH", "SPX", "THIRD")
                .forEach(symbol -> send(new MinuteReturn(symbol, at(0, 0), null)));
        calm("ETH", 0, 2).forEach(this::send);

        List<TestRecord<String, byte[]>> rejected = written.records(TOPICS.rejected());
        assertThat(rejected)
                .extracting(record -> new String(
                        record.headers().lastHeader(RecordHeaders.REASON).value(), UTF_8))
                .containsExactly(
                        "undecodable", "undecodable", "too-large", "bad-symbol", "bad-symbol", "too-many-symbols");
        assertThat(rejected.get(0).value()).isEqualTo(garbage);
        assertThat(written.read(Topic.DAILY_CURVES)).hasSize(1);
    }

    @ParameterizedTest(name = "first return {0}")
    @CsvSource({"0.0001, 1, 0", "0.05, 0, 3"})
    void shouldPostponeOnlyAQuietOpeningAmongManyPairsAndGiveTheSameResults(
            double firstReturn, int reminders, int alerts) {
        Opening amongFew = openFriday(1, firstReturn);
        Opening amongMany = openFriday(Postponed.MIN_PAIRS, firstReturn);

        assertThat(amongFew.reminders()).isZero();
        assertThat(amongMany.reminders()).isEqualTo(reminders);
        assertThat(amongMany.forecasts()).hasSize(1).isEqualTo(amongFew.forecasts());
        assertThat(amongMany.alerts()).hasSize(alerts).isEqualTo(amongFew.alerts());
        assertThat(stored(PairProcessor.STORE, StateKeys.of('w', "ETH~SPX"))).isNull();
    }

    @Test
    void shouldPublishALiveOutlookOnlyAfterTheAlertsOfItsMinute() {
        driver.close();
        rules = rules.with(Measures.of(Set.of(Measure.FALL))).with(OutlookScope.LIVE);
        start(1);
        tradeUntilFridayEvening(true);
        passTo(now.plusSeconds(2));
        assertThat(written.read(Topic.OUTLOOKS))
                .extracting(Outlook::getFrom)
                .contains(at(FRIDAY, 21 * 60))
                .allMatch(at(FRIDAY, 20 * 60)::isBefore);
        for (int minute = 1; minute <= 4; minute++) {
            passTo(now.plusSeconds(60));
            send(new MinuteReturn("ETH", at(FRIDAY, 21 * 60 + minute), minute == 4 ? -0.3 : 0.0001));
        }
        assertThat(written.read(Topic.BREACHES.of(Measure.FALL))).isNotEmpty();
        assertThat(written.read(Topic.OUTLOOKS)).isEmpty();

        passTo(now.plusSeconds(2));

        assertThat(written.read(Topic.OUTLOOKS)).extracting(Outlook::getFrom).containsExactly(at(FRIDAY, 21 * 60 + 5));
    }

    private record Opening(long reminders, List<Forecast> forecasts, List<Breach> alerts) {}

    private Opening openFriday(int eventPartitions, double firstReturn) {
        driver.close();
        now = at(FRIDAY, 1);
        start(eventPartitions);
        calm("SPX", FRIDAY - 27, 27).forEach(this::send);
        calm("ETH", FRIDAY - 27, 27).forEach(this::send);
        Stream.of("SPX", "ETH").forEach(symbol -> send(new MinuteReturn(symbol, at(FRIDAY, -1), null)));
        send(new MinuteReturn("SPX", at(FRIDAY, 0), 0.0001));
        written.records(TOPICS.dayEvents());
        written.read(Topic.FORECASTS);

        send(new MinuteReturn("ETH", at(FRIDAY, 0), firstReturn));

        long reminders = written.records(TOPICS.dayEvents()).stream()
                .filter(record ->
                        SymbolEvents.fromBytes(record.value()).events().isEmpty())
                .count();
        return new Opening(reminders, written.read(Topic.FORECASTS), written.read(Topic.BREACHES));
    }

    private void tradeUntilFridayEvening(boolean live) {
        for (String symbol : List.of("SPX", "ETH")) {
            calm(symbol, FRIDAY - 26, 27).forEach(this::send);
            if (live) {
                send(new MinuteReturn(symbol, now.minusSeconds(60), 0.0001));
                send(new MinuteReturn(symbol, now, 0.0001));
            }
        }
    }

    private void passTo(Instant time) {
        driver.advanceWallClockTime(Duration.between(now, time));
        now = time;
    }

    private void send(MinuteReturn minute) {
        send(encoder.encode(minute));
    }

    private void send(byte[] value) {
        driver.createInputTopic(TOPICS.input(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput("key", value, now);
    }

    private byte[] stored(String store, byte[] key) {
        return driver.<Bytes, byte[]>getKeyValueStore(store).get(Bytes.wrap(key));
    }

    private PairStatus status() {
        List<PairStatus> statuses = written.read(Topic.PAIR_STATUS);
        return statuses.get(statuses.size() - 1);
    }
}
