package org.fepls.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.avro.Breach;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossBreach;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.tests.support.Deployment;

/**
 * From sending a breaching minute to a reader of committed records having the book's alert, beside the symbol's own
 * alert of the same minute. All symbols send each minute at once, and the minutes come about twice a second.
 */
final class BookLatency {
    private static final int COMMIT_MILLIS = 100;
    private static final int HOLDINGS = 50;
    private static final int PAST_DAYS = 30;
    private static final double BREACH = 5;

    /** Each book is short of so many symbols of its own, and a round has one of them leap. */
    private static final int TRIGGERS = 3;

    private final Load load;
    private final int bookCount;
    private final KafkaConsumer<String, byte[]> consumer;
    private final WireDecoder<Breach> ofSymbols;
    private final WireDecoder<LossBreach> ofBooks;
    private final List<Double> symbolMillis = new ArrayList<>();
    private final List<Double> bookMillis = new ArrayList<>();
    private final Random random = new Random(1);

    private BookLatency(Load load, int bookCount, KafkaConsumer<String, byte[]> consumer) {
        this.load = load;
        this.bookCount = bookCount;
        this.consumer = consumer;
        ofSymbols = new WireDecoder<>(Topic.BREACHES, load.cluster().registryClient());
        ofBooks = new WireDecoder<>(Topic.LOSS_BREACHES, load.cluster().registryClient());
    }

    static void measure(Rig rig, Figures figures) throws IOException {
        int bookCount = rig.plan().size(100, 4);
        Load load = rig.load("ours.", TRIGGERS * bookCount + rig.plan().size(200, HOLDINGS));
        Cluster cluster = load.cluster();
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
            BookLatency race = new BookLatency(load, bookCount, consumer);
            WarmBooks.write(
                    cluster, IntStream.range(0, bookCount).mapToObj(race::book).toList(), PAST_DAYS);
            rig.product(cluster, load.symbols(), COMMIT_MILLIS);
            Deployment.awaitBooks(cluster);
            consumer.assign(Stream.of(Topic.BREACHES, Topic.LOSS_BREACHES)
                    .flatMap(topic ->
                            TopicReader.partitions(consumer, cluster.topics().of(topic)).stream())
                    .toList());
            race.catchUp(1440 + 10);
            for (int round = 0; round < Math.min(TRIGGERS, rig.plan().rounds(TRIGGERS)); round++) {
                race.round(round, figures);
            }
        }
    }

    private Holdings book(int number) {
        List<String> shared = new ArrayList<>(
                load.symbols().subList(TRIGGERS * bookCount, load.symbols().size()));
        Collections.shuffle(shared, random);
        List<Holding> holdings = Stream.concat(
                        IntStream.range(0, TRIGGERS).mapToObj(round -> WarmBooks.value(trigger(number, round), -1000)),
                        shared.stream().limit(HOLDINGS - TRIGGERS).map(symbol -> WarmBooks.value(symbol, 1000)))
                .toList();
        return new Holdings("book " + number, holdings, Load.START, false);
    }

    private String trigger(int book, int round) {
        return load.symbols().get(round * bookCount + book);
    }

    /** Takes a day, so that each book's alerts are armed again for the next. */
    private void round(int round, Figures figures) {
        symbolMillis.clear();
        bookMillis.clear();
        for (int book = 0; book < bookCount; book++) {
            // At random, so as not to fall in step with the commits.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100 + random.nextInt(200)));
            breach("book " + book, trigger(book, round));
        }
        double own = Figures.p99(bookMillis);
        double symbols = Figures.p99(symbolMillis);
        Rig.note("  p99 %.0f ms, beside a symbol's %.0f ms: %.2f", own, symbols, own / symbols);
        figures.add("book_latency_p99", own / symbols);
        catchUp(1440 - bookCount);
    }

    private void breach(String book, String symbol) {
        AtomicLong sentNanos = new AtomicLong();
        AtomicReference<Instant> stamp = new AtomicReference<>();
        load.stage(1, minute -> {
            if (!minute.getSymbol().equals(symbol)) {
                return minute;
            }
            sentNanos.set(System.nanoTime());
            stamp.set(minute.getMinute());
            return new MinuteReturn(symbol, minute.getMinute(), BREACH);
        });
        load.release();
        Set<String> awaited = new HashSet<>(Set.of(book, symbol));
        Instant deadline = Instant.now().plusSeconds(30);
        while (!awaited.isEmpty()) {
            assertThat(Instant.now())
                    .as("waiting for the alerts of %s", awaited)
                    .isBefore(deadline);
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                boolean isBook = record.key().equals(book);
                if (awaited.contains(record.key()) && minuteOf(record, isBook).equals(stamp.get())) {
                    awaited.remove(record.key());
                    (isBook ? bookMillis : symbolMillis).add((System.nanoTime() - sentNanos.get()) / 1e6);
                }
            }
        }
    }

    private Instant minuteOf(ConsumerRecord<String, byte[]> alert, boolean isBook) {
        return isBook
                ? ofBooks.decode(alert.value()).getMinute()
                : ofSymbols.decode(alert.value()).getMinute();
    }

    private void catchUp(int minutes) {
        load.stage(minutes, minute -> minute);
        load.release();
        Deployment.awaitBooks(load.cluster());
        consumer.seekToEnd(consumer.assignment());
        consumer.assignment().forEach(consumer::position);
    }
}
