package org.fepls.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.cli.config.RuleOptions;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.schemas.internal.topics.PlannedTopic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.setup.Config;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.internal.book.BookStage;
import org.fepls.stream.internal.book.GridDay;
import org.fepls.stream.internal.book.Subscriptions;
import org.fepls.stream.kafka.internal.book.BookRequest;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.MemoryStore;
import org.fepls.stream.state.StateWriter;

/** Gives books their symbols' pasts, by running the book rules here and writing their state to the changelog. */
final class WarmBooks {
    /** A full window, for symbols that trade every day. */
    static final int FULL_DAYS = 510;

    private static final int DIFFERENT_PASTS = 7;

    private static final Subscriptions ANSWERED_HERE = new Subscriptions() {
        @Override
        public boolean subscribe(String symbol) {
            return true;
        }

        @Override
        public boolean unsubscribe(String symbol) {
            return true;
        }
    };

    private WarmBooks() {}

    static Holding value(String symbol, double money) {
        return new Holding(symbol, null, money, 1.0, null);
    }

    /** Returns a stage whose books stand at the start of the load, with so many days behind them. */
    static BookStage stage(ByteStore store, List<Holdings> books, int days) {
        BookStage stage = new BookStage(
                new RuleOptions().rules(Config.EMPTY).ofBooks(), store, ANSWERED_HERE, WarmSamples.NOWHERE::publish);
        books.forEach(book -> stage.accept(new BookInput.Change(book), Load.START));
        List<List<GridDay>> pasts = IntStream.range(0, DIFFERENT_PASTS)
                .mapToObj(seed -> past(seed, days))
                .toList();
        List<PathMinute> close = List.of(new PathMinute(Load.START.minusSeconds(60), 0, 100, Load.START, null));
        for (String symbol : new TreeSet<>(stage.symbols())) {
            List<GridDay> past = pasts.get(Math.floorMod(symbol.hashCode(), DIFFERENT_PASTS));
            stage.accept(new BookInput.Past(symbol, past, 0, close, true), Load.START);
        }
        return stage;
    }

    static void write(Cluster cluster, List<Holdings> books, int days) {
        TopicNames topics = cluster.topics();
        int partitions = TopicLayout.DEFAULT.partitions();
        PlannedTopic changelog = AppStage.BOOK.changelog(topics);
        TopicSetup.prepareBooks(cluster, TopicLayout.DEFAULT, true);
        TopicSetup.create(cluster, List.of(changelog.toCreate(partitions, (short) 1, -1)));
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(ProducerConfig.BATCH_SIZE_CONFIG, 256 * 1024)),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            Consumer<ProducerRecord<byte[], byte[]>> send = record -> {
                var unused = producer.send(record);
            };
            books.stream()
                    .collect(Collectors.groupingBy(book -> Partitions.of(book.getBook(), partitions)))
                    .forEach((partition, own) -> {
                        MemoryStore store = new MemoryStore();
                        for (String symbol : stage(store, own, days).symbols()) {
                            StateWriter request = new StateWriter();
                            new BookRequest(BookRequest.Kind.SUBSCRIBE, symbol, partition, 1, Load.START)
                                    .writeTo(request);
                            send.accept(new ProducerRecord<>(
                                    topics.subscriptions(), symbol.getBytes(UTF_8), request.toBytes()));
                        }
                        store.scan(
                                new byte[0],
                                new byte[] {-1},
                                (key, value) ->
                                        send.accept(new ProducerRecord<>(changelog.name(), partition, key, value)));
                    });
        }
    }

    /** Ends a day before the load, since that day holds the close. */
    private static List<GridDay> past(int seed, int days) {
        Random random = new Random(seed);
        List<GridDay> past = new ArrayList<>();
        for (int back = days + 1; back > 1; back--) {
            Instant start = Load.START.minus(Duration.ofDays(back));
            GridDay day = new GridDay(LocalDate.ofInstant(start, ZoneOffset.UTC));
            for (int minute = 0; minute < 1440; minute += 5) {
                day.add(start.plusSeconds(60L * minute), 2e-3 * random.nextGaussian(), null);
            }
            past.add(day);
        }
        return past;
    }
}
