package org.fepls.tests.bench;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.avro.MinuteReturn;
import org.fepls.producer.Returns;
import org.fepls.producer.simulation.SimulatedMarket;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.wire.WireEncoder;

/** Publishes a simulated market minute by minute, all symbols interleaved. Each load is the same market. */
final class Load implements AutoCloseable {
    static final Instant START = Instant.parse("2022-01-01T00:00:00Z");

    private final Cluster cluster;
    private final List<String> symbols;
    private final SimulatedMarket market;
    private final Returns returns = new Returns();
    private final WireEncoder<MinuteReturn> encoder;
    private final KafkaProducer<String, byte[]> producer;
    private boolean isLive;

    Load(Cluster cluster, int symbolCount) {
        this.cluster = cluster;
        symbols = IntStream.range(0, symbolCount)
                .mapToObj(number -> String.format(Locale.ROOT, "SIM%04d", number))
                .toList();
        market = new SimulatedMarket(symbols, 1, START, START.plus(Duration.ofDays(1000)));
        encoder = new WireEncoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient());
        producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                        cluster.topics().prefix() + "load",
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        600_000,
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        128 * 1024,
                        ProducerConfig.LINGER_MS_CONFIG,
                        20)),
                new StringSerializer(),
                new ByteArraySerializer());
        producer.initTransactions();
    }

    Cluster cluster() {
        return cluster;
    }

    List<String> symbols() {
        return symbols;
    }

    /** Has the next minutes count as received just after their end, so that they are live, or no longer. */
    void setLive(boolean live) {
        isLive = live;
    }

    /** Writes the next minutes in a transaction, which hides them from readers until {@link #release}. */
    void stage(int minutes, UnaryOperator<MinuteReturn> change) {
        producer.beginTransaction();
        for (long record = 0; record < (long) minutes * symbols.size(); record++) {
            MinuteReturn minute = change.apply(returns.next(market.next()));
            ProducerRecord<String, byte[]> sent =
                    new ProducerRecord<>(cluster.topics().input(), minute.getSymbol(), encoder.encode(minute));
            if (isLive) {
                long receivedMillis = minute.getMinute().plusSeconds(60).toEpochMilli();
                sent.headers()
                        .add(
                                "fepls.first-received",
                                Long.toString(receivedMillis).getBytes(StandardCharsets.UTF_8));
            }
            var unused = producer.send(sent);
        }
        producer.flush();
    }

    void release() {
        producer.commitTransaction();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
