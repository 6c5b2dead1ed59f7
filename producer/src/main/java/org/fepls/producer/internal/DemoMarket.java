package org.fepls.producer.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.Holding;
import org.fepls.producer.Bar;
import org.fepls.producer.BarSource;
import org.fepls.producer.MergedBars;
import org.fepls.producer.Prices;
import org.fepls.producer.simulation.SimulatedMarket;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.kafka.TopicSetup;
import org.jspecify.annotations.Nullable;

/** The simulated market of {@code demo} and {@code publish --simulated}. */
public final class DemoMarket {
    private static final List<String> INDEPENDENT = List.of("SIM-COIN", "SIM-INDEX", "SIM-METAL");
    public static final List<String> SYMBOLS =
            Stream.concat(INDEPENDENT.stream(), Stream.of(DemoBook.SHARE)).toList();
    public static final long DEFAULT_SEED = 1;
    public static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
    public static final Duration LENGTH = Duration.ofDays(400);

    public static final int WARM_UP_DAYS = 175;
    private static final List<String> ESTABLISHED = Stream.concat(
                    INDEPENDENT.stream(), Stream.of("SIM-BOND", "SIM-OIL", "SIM-YEN"))
            .toList();
    /** Listed so late that it is still warming up when the others are monitored. */
    private static final String NEWCOMER = "SIM-NEW";

    private static final Instant NEWCOMER_START = START.plus(Duration.ofDays(WARM_UP_DAYS - 64));
    static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

    public static final Set<String> ENDLESS_SYMBOLS = Stream.concat(
                    ESTABLISHED.stream(), Stream.of(DemoBook.SHARE, NEWCOMER))
            .collect(Collectors.toUnmodifiableSet());

    private DemoMarket() {}

    /** Refuses topics that hold any symbol but this market's, since nothing could take it out of them again. */
    public static void requireNoRealSymbols(Cluster cluster) {
        // Other producers leave no position, the input expires, and with input-prefix the output is another's.
        for (Topic<?> topic : List.of(Topic.POSITIONS, Topic.PAIR_STATUS, Topic.MINUTE_RETURNS)) {
            String name = cluster.topics().of(topic);
            TopicReader.readRecords(cluster, name, record -> {
                if (record.value() != null && (record.key() == null || !isSimulated(record.key()))) {
                    throw refusal(name, record.key());
                }
            });
        }
        // A book may come before its prices, and the demo's would replace one of the same name.
        if (TopicSetup.hasBooks(cluster)) {
            TopicReader.readAll(cluster, Topic.HOLDINGS, (book, change) -> {
                for (Holding holding : change.getHoldings()) {
                    if (!isSimulated(holding.getSymbol())) {
                        throw refusal(cluster.topics().of(Topic.HOLDINGS), holding.getSymbol());
                    }
                }
            });
        }
    }

    private static UsageException refusal(String topic, @Nullable String example) {
        return new UsageException(
                topic + " already holds real symbols" + (example == null ? "" : ", such as " + example)
                        + ", so the simulated market stays out. Give it another topic-prefix, or another Kafka or --data-dir.");
    }

    private static boolean isSimulated(String symbolOrPair) {
        return Stream.of(symbolOrPair.split("~", -1)).allMatch(ENDLESS_SYMBOLS::contains);
    }

    public static Prices open(long seed) {
        return troubled(INDEPENDENT, seed, START.plus(LENGTH));
    }

    /** Returns a wider market without an end. Once it has caught up with the clock, it keeps to the clock. */
    public static BarSource endless(long seed) {
        BarSource market = new MergedBars(List.of(
                troubled(ESTABLISHED, seed, NEVER),
                new SimulatedMarket(List.of(NEWCOMER), ~seed, NEWCOMER_START, NEVER)));
        return () -> {
            Bar bar = requireNonNull(market.next());
            long closeMillis = bar.minute().plusSeconds(60).toEpochMilli();
            while (System.currentTimeMillis() < closeMillis
                    && !Thread.currentThread().isInterrupted()) {
                LockSupport.parkUntil(closeMillis);
            }
            return bar;
        };
    }

    private static Prices troubled(List<String> symbols, long seed, Instant end) {
        return DemoBook.addShareTo(DemoTrouble.addedTo(new SimulatedMarket(symbols, seed, START, end)), seed);
    }
}
