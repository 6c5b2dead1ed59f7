package org.fepls.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossForecast;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Deployment;

/** From sending a trade to a reader of committed records having its bound, in a wide book and in one of one holding. */
final class TradeLatency {
    private static final int COMMIT_MILLIS = 100;
    private static final int WARM_UP_TRADES = 2;

    private TradeLatency() {}

    static void measure(Rig rig, Figures figures) throws IOException {
        Load load = rig.load("ours.", rig.plan().size(500, 5));
        Cluster cluster = load.cluster();
        List<Holding> all = load.symbols().stream()
                .map(symbol -> WarmBooks.value(symbol, 1000))
                .toList();
        WarmBooks.write(
                cluster,
                List.of(
                        new Holdings("wide", all, Load.START, false),
                        new Holdings("single", all.subList(0, 1), Load.START, false)),
                WarmBooks.FULL_DAYS);
        rig.coldProduct(cluster, COMMIT_MILLIS);
        Deployment.awaitBooks(cluster);
        WireEncoder<Holdings> encoder = new WireEncoder<>(Topic.HOLDINGS, cluster.topics(), cluster.registryClient());
        WireDecoder<LossForecast> decoder = new WireDecoder<>(Topic.LOSS_FORECASTS, cluster.registryClient());
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of());
                KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                        cluster.clientConfig(Map.of()), new StringSerializer(), new ByteArraySerializer())) {
            consumer.assign(TopicReader.partitions(consumer, cluster.topics().of(Topic.LOSS_FORECASTS)));
            for (int trade = 1; trade <= WARM_UP_TRADES + rig.plan().rounds(5); trade++) {
                load.stage(2, minute -> minute);
                load.release();
                Deployment.awaitBooks(cluster);
                Instant time = Load.START.plus(Duration.ofMinutes(2L * trade));
                List<Holding> bought = List.of(WarmBooks.value(load.symbols().get(0), 1000 + trade));
                Map<String, Double> seconds = new HashMap<>();
                for (String book : List.of("single", "wide")) {
                    long sentNanos = System.nanoTime();
                    Futures.await(producer.send(new ProducerRecord<>(
                            cluster.topics().of(Topic.HOLDINGS),
                            book,
                            encoder.encode(new Holdings(book, bought, time, false)))));
                    awaitForecast(consumer, decoder, time);
                    seconds.put(book, (System.nanoTime() - sentNanos) / 1e9);
                }
                Rig.note(
                        "  %.2f s, beside %.2f s for one holding%s",
                        seconds.get("wide"), seconds.get("single"), trade > WARM_UP_TRADES ? "" : " (warming up)");
                if (trade > WARM_UP_TRADES) {
                    figures.add("book_trade_seconds", seconds.get("wide"));
                    figures.add("book_trade_seconds_of_one_holding", seconds.get("single"));
                }
            }
        }
    }

    private static void awaitForecast(
            KafkaConsumer<String, byte[]> consumer, WireDecoder<LossForecast> decoder, Instant tradedAt) {
        Instant deadline = Instant.now().plus(Child.PATIENCE);
        while (true) {
            assertThat(Instant.now()).as("waiting for the bound").isBefore(deadline);
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                LossForecast forecast = decoder.decode(record.value());
                if (tradedAt.equals(forecast.getTradedAt())) {
                    assertThat(forecast.getSampleSize()).as("a full window").isGreaterThanOrEqualTo(499);
                    return;
                }
            }
        }
    }
}
