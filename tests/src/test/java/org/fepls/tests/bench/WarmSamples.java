package org.fepls.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.reflect.Method;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.fepls.avro.DailyCurve;
import org.fepls.cli.config.RuleOptions;
import org.fepls.estimator.Curve;
import org.fepls.producer.Returns;
import org.fepls.producer.simulation.SimulatedMarket;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.PairMonitor;
import org.fepls.stream.state.MemoryStore;

/**
 * Gives each symbol a full sample, by running the pair rules here and writing their state to the changelog. Sending
 * 500 days of 2,000 symbols through Kafka would take over an hour.
 */
public final class WarmSamples {
    static final int DAYS = 501;
    static final Output NOWHERE = new Output() {
        @Override
        public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {}
    };

    /** As long as the load's symbols, so that one can take its place in any key or value. */
    private static final String TEMPLATE_SYMBOL = "SIM####";

    private WarmSamples() {}

    /**
     * Takes the broker, the registry, the prefix, the settings' file and the symbols. On the release's class path this
     * writes the release's stored format, so it may use only classes that the release has.
     */
    public static void main(String[] args) throws ReflectiveOperationException {
        write(
                new Cluster(args[0], Map.of(), RegistryAccess.open(URI.create(args[1])), TopicNames.under(args[2])),
                List.of(args).subList(4, args.length),
                rulesIn(Path.of(args[3])));
    }

    /** The release has the class of the settings in another package. */
    private static Rules rulesIn(Path settings) throws ReflectiveOperationException {
        Method rules = Stream.of(RuleOptions.class.getMethods())
                .filter(method -> method.getName().equals("rules"))
                .findFirst()
                .orElseThrow();
        Method read = rules.getParameterTypes()[0].getMethod("read", Path.class, Map.class);
        return (Rules) rules.invoke(new RuleOptions(), read.invoke(null, settings, Map.of()));
    }

    /** Returns the curves of a simulated instrument. */
    static List<Curve> curves(int days) {
        SimulatedMarket market =
                new SimulatedMarket(List.of("A"), 1, Instant.EPOCH, Instant.EPOCH.plus(Duration.ofDays(days + 1)));
        double[] logPrices = Stream.generate(market::next)
                .limit(days * 1440L + 1)
                .mapToDouble(bar -> Math.log(bar.close()))
                .toArray();
        return IntStream.range(0, days)
                .mapToObj(day -> Curve.sharing(IntStream.range(day * 1440, (day + 1) * 1440)
                        .mapToDouble(i -> logPrices[i + 1] - logPrices[i])
                        .toArray()))
                .toList();
    }

    static void write(Cluster cluster, List<String> symbols, Rules rules) {
        String changelog = cluster.topics().applicationId() + "-pairs-changelog";
        int partitions = TopicLayout.DEFAULT.partitions();
        try (Admin admin = cluster.admin()) {
            Futures.await(admin.createTopics(List.of(new NewTopic(changelog, partitions, (short) 1)
                            .configs(Map.of("cleanup.policy", "compact"))))
                    .all());
        }
        Map<String, String> template = template(rules);
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(ProducerConfig.BATCH_SIZE_CONFIG, 256 * 1024)),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            for (String symbol : symbols) {
                template.forEach((key, value) -> {
                    var unused = producer.send(new ProducerRecord<>(
                            changelog,
                            Partitions.of(symbol, partitions),
                            renamed(key, symbol),
                            renamed(value, symbol)));
                });
            }
        }
    }

    private static byte[] renamed(String bytes, String symbol) {
        return bytes.replace(TEMPLATE_SYMBOL, symbol).getBytes(ISO_8859_1);
    }

    /** Returns the state of a pair whose history ends where the load starts, with a character for each byte. */
    private static Map<String, String> template(Rules rules) {
        MemoryStore store = new MemoryStore();
        PairMonitor monitor =
                new PairMonitor(Pair.parse(TEMPLATE_SYMBOL), rules, store, new MemoryBudget(Long.MAX_VALUE), NOWHERE);
        SymbolDays days = new SymbolDays(TEMPLATE_SYMBOL, rules, feeding(monitor, TEMPLATE_SYMBOL));
        Returns.forEach(
                new SimulatedMarket(
                        List.of(TEMPLATE_SYMBOL),
                        1,
                        Load.START.minus(Duration.ofDays(DAYS)),
                        Load.START.plusSeconds(60)),
                (bar, minute) -> days.accept(Arrival.of(minute, Load.START, new byte[0])));

        Map<String, String> entries = new HashMap<>();
        store.scan(
                new byte[0],
                new byte[] {-1},
                (key, value) -> entries.put(new String(key, ISO_8859_1), new String(value, ISO_8859_1)));
        return entries;
    }

    /** Returns a listener that hands the symbol's events to the pair. */
    static DayListener feeding(PairMonitor monitor, String symbol) {
        return new DayListener() {
            @Override
            public void onEvent(DayEvent event) {
                monitor.accept(symbol, event, Load.START);
            }

            @Override
            public void onCurve(DailyCurve curve) {}

            @Override
            public void onRejected(Arrival arrival, RejectReason reason, String detail) {
                throw new AssertionError(detail);
            }
        };
    }
}
