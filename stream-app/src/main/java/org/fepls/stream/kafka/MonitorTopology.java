package org.fepls.stream.kafka;

import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;

/** Input, day stage, day events, pair stage, outputs. Everything is bytes: the processors decode and encode. */
final class MonitorTopology {
    /** What a record without a key has in its place, for the sake of {@link CommitHooks}. */
    static final byte[] NO_KEY = {};

    private static final String DAY_STAGE = "day-stage";
    private static final String PAIR_STAGE = "pair-stage";

    private MonitorTopology() {}

    static Topology build(Wiring wiring) {
        TopicNames topics = wiring.topics();
        CommitHooks dayHooks = new CommitHooks("day-commit-hook");
        CommitHooks pairHooks = new CommitHooks("pair-commit-hook");
        StreamsBuilder sources = new StreamsBuilder();
        dayHooks.listenTo(source(sources, "input", topics.input()));
        pairHooks.listenTo(source(sources, "events", topics.dayEvents()));
        Topology topology = sources.build();

        topology.addProcessor(DAY_STAGE, () -> new DayProcessor(wiring, dayHooks), "input");
        topology.addStateStore(store(DayProcessor.STORE), DAY_STAGE);
        addSink(topology, topics.input(), DAY_STAGE);
        addSink(topology, topics.dayEvents(), DAY_STAGE, dayHooks.name());
        addSink(topology, topics.of(Topic.DAILY_CURVES), DAY_STAGE);
        addSink(topology, topics.rejected(), DAY_STAGE);

        topology.addProcessor(PAIR_STAGE, () -> new PairProcessor(wiring, pairHooks), "events");
        topology.addStateStore(store(PairProcessor.STORE), PAIR_STAGE);
        topology.addSink(
                Sinks.REMINDERS, topics.dayEvents(), new ByteArraySerializer(), new ByteArraySerializer(), PAIR_STAGE);
        addSink(topology, topics.of(Topic.WITHDRAWALS), PAIR_STAGE);
        Topic.ofMeasures(wiring.rules().measures().monitored())
                .forEach(topic -> addSink(topology, topics.of(topic), PAIR_STAGE));
        return topology;
    }

    private static KStream<byte[], byte[]> source(StreamsBuilder builder, String name, String topic) {
        // The default would stop the stream at a record without a timestamp.
        TimestampExtractor writeTime =
                (record, partitionTime) -> record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis();
        Serde<byte[]> keys = Serdes.serdeFrom(new ByteArraySerializer(), (unused, key) -> key == null ? NO_KEY : key);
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
