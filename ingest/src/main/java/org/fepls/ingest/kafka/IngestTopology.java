package org.fepls.ingest.kafka;

import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.stream.kafka.internal.runtime.CommitHooks;

/** A reader for each partition of the user's topics feeds one stage of minutes. */
final class IngestTopology {
    static final String BATCHES = "to-batches";
    static final String UNREADABLE = "to-rejected-unreadable";
    static final String MINUTES = "to-minutes";
    static final String POSITIONS = "to-positions";
    static final String LATE = "to-rejected-late";

    private static final String READ_STAGE = "read-stage";
    private static final String MINUTE_STAGE = "minute-stage";

    private IngestTopology() {}

    static Topology build(IngestWiring wiring, TopicNames topics, IngestNames names) {
        CommitHooks readHooks = new CommitHooks("read-commit-hook");
        CommitHooks minuteHooks = new CommitHooks("minute-commit-hook");
        StreamsBuilder sources = new StreamsBuilder();
        minuteHooks.listenTo(sources.stream(names.quotes(), asBytes("batches")));
        readHooks.listenTo(sources.stream(wiring.ingestion().topics().pattern(), asBytes("records")));
        Topology topology = sources.build();

        topology.addProcessor(READ_STAGE, () -> new ReadProcessor(wiring, readHooks), "records");
        addSink(topology, BATCHES, names.quotes(), READ_STAGE, readHooks.name());
        addSink(topology, UNREADABLE, topics.rejected(), READ_STAGE);

        topology.addProcessor(MINUTE_STAGE, () -> new MinuteProcessor(wiring, minuteHooks), "batches");
        topology.addStateStore(
                Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(IngestNames.STORE), Serdes.String(), Serdes.ByteArray()),
                MINUTE_STAGE);
        addSink(topology, MINUTES, topics.input(), MINUTE_STAGE);
        addSink(topology, POSITIONS, topics.of(Topic.POSITIONS), MINUTE_STAGE);
        addSink(topology, LATE, topics.rejected(), MINUTE_STAGE);
        return topology;
    }

    /** The hooks need every record to have a key, and Kafka Streams would drop one whose time is negative. */
    private static Consumed<byte[], byte[]> asBytes(String name) {
        byte[] noKey = {};
        Serde<byte[]> keys = Serdes.serdeFrom(new ByteArraySerializer(), (unused, key) -> key == null ? noKey : key);
        TimestampExtractor writeTime = (record, unused) -> Math.max(0, record.timestamp());
        return Consumed.with(keys, Serdes.ByteArray(), writeTime, AutoOffsetReset.earliest())
                .withName(name);
    }

    private static void addSink(Topology topology, String name, String topic, String... parents) {
        topology.addSink(name, topic, new ByteArraySerializer(), new ByteArraySerializer(), parents);
    }
}
