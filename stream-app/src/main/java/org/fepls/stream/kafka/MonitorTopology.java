package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.stream.kafka.internal.runtime.CommitHooks;
import org.jspecify.annotations.Nullable;

/**
 * The day stage feeds the pair stage and the book stage. Everything is bytes: the processors decode and encode.
 *
 * <p>The order of the sources numbers the tasks, and with them the folders of their state. Add new ones at the end.
 */
final class MonitorTopology {
    /** What a record without a key has in its place, for the sake of {@link CommitHooks}. */
    static final byte[] NO_KEY = {};

    /** What a record of the subscriptions has for a key, so that the day stage can tell it from a minute at no cost. */
    static final byte[] REQUEST_KEY = {};

    private static final String DAY_STAGE = "day-stage";
    private static final String PAIR_STAGE = "pair-stage";

    private MonitorTopology() {}

    static Topology build(Wiring wiring) {
        TopicNames topics = wiring.topics();
        CommitHooks dayHooks = new CommitHooks("day-commit-hook");
        CommitHooks pairHooks = new CommitHooks("pair-commit-hook");
        CommitHooks bookHooks = new CommitHooks("book-commit-hook");
        BookWiring books = wiring.books();
        StreamsBuilder sources = new StreamsBuilder();
        dayHooks.listenTo(source(sources, "input", topics.input()));
        pairHooks.listenTo(source(sources, "events", topics.dayEvents()));
        if (books != null) {
            source(sources, "requests", topics.subscriptions(), unused -> REQUEST_KEY);
            bookHooks.listenTo(source(sources, "book-events", topics.bookEvents()));
            source(sources, "holdings", topics.of(Topic.HOLDINGS));
        }
        Topology topology = sources.build();

        String[] dayInputs = books == null ? new String[] {"input"} : new String[] {"input", "requests"};
        topology.addProcessor(DAY_STAGE, () -> new DayProcessor(wiring, dayHooks), dayInputs);
        topology.addStateStore(store(DayProcessor.STORE), DAY_STAGE);
        addSink(topology, topics.input(), DAY_STAGE);
        addSink(topology, topics.dayEvents(), DAY_STAGE, dayHooks.name());
        addSink(topology, topics.of(Topic.DAILY_CURVES), DAY_STAGE);
        addSink(topology, topics.rejected(), DAY_STAGE);
        addSink(topology, topics.of(Topic.POSITIONS), DAY_STAGE);

        topology.addProcessor(PAIR_STAGE, () -> new PairProcessor(wiring, pairHooks), "events");
        topology.addStateStore(store(PairProcessor.STORE), PAIR_STAGE);
        topology.addSink(
                Sinks.REMINDERS, topics.dayEvents(), new ByteArraySerializer(), new ByteArraySerializer(), PAIR_STAGE);
        topology.addSink(
                Sinks.PAST_REQUESTS, topics.input(), new ByteArraySerializer(), new ByteArraySerializer(), PAIR_STAGE);
        addSink(topology, topics.of(Topic.WITHDRAWALS), PAIR_STAGE);
        addSink(topology, topics.of(Topic.OUTLOOKS), PAIR_STAGE);
        Topic.ofMeasures(wiring.rules().measures().monitored())
                .forEach(topic -> addSink(topology, topics.of(topic), PAIR_STAGE));
        if (books != null) {
            addBookEvents(topology, "", topics, DAY_STAGE, dayHooks.name());
            addBooks(topology, wiring, books, bookHooks);
        }
        return topology;
    }

    /** The default would stop the stream at a record without a timestamp. */
    static long timeOf(ConsumerRecord<?, ?> record) {
        return record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis();
    }

    private static void addBooks(Topology topology, Wiring wiring, BookWiring books, CommitHooks hooks) {
        TopicNames topics = wiring.topics();
        topology.addProcessor(BookProcessor.NAME, () -> new BookProcessor(wiring, books, hooks), "book-events");
        topology.addStateStore(store(BookProcessor.STORE), BookProcessor.NAME);
        Stream.concat(
                        Topic.OF_BOOKS.stream().map(topics::of),
                        Stream.of(
                                topics.of(Topic.WITHDRAWALS),
                                topics.of(Topic.OUTLOOKS),
                                topics.subscriptions(),
                                topics.rejected()))
                .forEach(topic -> addOwnSink(topology, topic, BookProcessor.NAME, hooks.name()));

        topology.addProcessor(HoldingsProcessor.NAME, () -> new HoldingsProcessor(wiring, books), "holdings");
        addOwnSink(topology, topics.rejected(), HoldingsProcessor.NAME);
        addBookEvents(topology, HoldingsProcessor.NAME, topics, HoldingsProcessor.NAME);
    }

    @SuppressWarnings("removal") // Kafka has deprecated the one method that a partitioner must have.
    private static void addBookEvents(Topology topology, String stage, TopicNames topics, String... parents) {
        StreamPartitioner<byte[], byte[]> asTheKeySays =
                (topic, key, value, count) -> Optional.of(Set.of(Integer.valueOf(new String(key, UTF_8))));
        topology.addSink(
                Sinks.nameOf(stage, topics.bookEvents()),
                topics.bookEvents(),
                new ByteArraySerializer(),
                new ByteArraySerializer(),
                asTheKeySays,
                parents);
    }

    /** Adds a sink that is named after its first parent too. */
    private static void addOwnSink(Topology topology, String topic, String... parents) {
        topology.addSink(
                Sinks.nameOf(parents[0], topic), topic, new ByteArraySerializer(), new ByteArraySerializer(), parents);
    }

    private static KStream<byte[], byte[]> source(StreamsBuilder builder, String name, String topic) {
        return source(builder, name, topic, key -> key == null ? NO_KEY : key);
    }

    private static KStream<byte[], byte[]> source(
            StreamsBuilder builder, String name, String topic, Function<byte @Nullable [], byte[]> keyOf) {
        TimestampExtractor writeTime = (record, partitionTime) -> timeOf(record);
        Serde<byte[]> keys = Serdes.serdeFrom(new ByteArraySerializer(), (unused, key) -> keyOf.apply(key));
        return builder.stream(
                topic,
                Consumed.with(keys, Serdes.ByteArray(), writeTime, AutoOffsetReset.earliest())
                        .withName(name));
    }

    private static void addSink(Topology topology, String topic, String... parents) {
        topology.addSink(Sinks.nameOf(topic), topic, new ByteArraySerializer(), new ByteArraySerializer(), parents);
    }

    /** Without a cache, which could already have been flushed when a commit hook writes to it. */
    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray());
    }
}
