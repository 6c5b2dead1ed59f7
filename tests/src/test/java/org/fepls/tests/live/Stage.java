package org.fepls.tests.live;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.core.ConditionFactory;
import org.fepls.avro.Bound;
import org.fepls.avro.Breach;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.local.LocalCluster;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Tables;

/** A deployment's topics on a real broker, to which a test writes what the stream app or a producer would. */
final class Stage implements AutoCloseable {
    static final List<Bound> BOUNDS = List.of(new Bound(0.95, 0.01, 0.02), new Bound(0.995, 0.03, 0.04));
    static final ObjectMapper JSON = new ObjectMapper();

    final Cluster cluster;
    private final KafkaProducer<String, byte[]> producer;
    private final Map<Topic<?>, WireEncoder<?>> encoders = new HashMap<>();

    /** Makes topics of its own, so that tests can share the broker. */
    Stage(LocalCluster local) {
        this(new Cluster(
                local.bootstrap(),
                Map.of(),
                RegistryAccess.open(local.registryUrl()),
                TopicNames.under(UUID.randomUUID() + ".")));
    }

    /** Writes with a new producer, which knows of the partitions that there are now. */
    Stage(Cluster cluster) {
        this.cluster = cluster;
        TopicSetup.prepare(cluster, new TopicLayout(2, (short) 1, -1));
        producer =
                new KafkaProducer<>(cluster.clientConfig(Map.of()), new StringSerializer(), new ByteArraySerializer());
    }

    /** Returns the options that point a command at these topics. */
    List<Object> options(LocalCluster local) {
        return List.of(
                "--bootstrap",
                local.bootstrap(),
                "--registry",
                local.registryUrl(),
                "--topic-prefix",
                cluster.topics().prefix());
    }

    <V extends SpecificRecord> void write(Topic<V> topic, String key, V value) {
        @SuppressWarnings("unchecked") // Each topic's encoder is made for that topic.
        WireEncoder<V> encoder = (WireEncoder<V>) encoders.computeIfAbsent(
                topic, unused -> new WireEncoder<>(topic, cluster.topics(), cluster.registryClient()));
        writeBytes(topic, key, encoder.encode(value));
    }

    /** Writes a minute of a past that is to replace the symbol's. */
    void writePast(MinuteReturn minute) {
        byte[] value =
                new WireEncoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient()).encode(minute);
        var record = new ProducerRecord<>(cluster.topics().input(), minute.getSymbol(), value);
        record.headers().add(new InputMark(InputMark.Kind.PAST, "corrected"));
        var unused = producer.send(record);
    }

    void writeBytes(Topic<?> topic, String key, byte[] value) {
        var unused = producer.send(new ProducerRecord<>(cluster.topics().of(topic), key, value));
    }

    /** Writes a status once all before it is in the topics, as the app does. */
    void write(PairStatus.Builder status) {
        flush();
        write(
                Topic.PAIR_STATUS.of(Measure.parse(status.getMeasure())),
                status.getPair(),
                status.setLastReceivedAt(Instant.now())
                        .setUpdatedAt(Instant.now())
                        .build());
        flush();
    }

    /** Writes an alert for each level that the fall passes, and returns the id of the highest. */
    String fall(String pair, Instant minute, double size) {
        List<Bound> passed =
                BOUNDS.stream().filter(bound -> size > bound.getValueAtRisk()).toList();
        double highest = passed.get(passed.size() - 1).getLevel();
        LocalDate day = LocalDate.ofInstant(minute, ZoneOffset.UTC);
        for (Bound bound : passed) {
            write(
                    Topic.BREACHES,
                    pair,
                    new Breach(
                            pair + "/" + day + "/" + bound.getLevel(),
                            pair,
                            pair,
                            day,
                            bound.getLevel(),
                            highest,
                            minute,
                            -size,
                            bound.getValueAtRisk(),
                            bound.getExpectedShortfall(),
                            "paper",
                            Instant.now()));
        }
        flush();
        return pair + "/" + day + "/" + highest;
    }

    /** Returns the status of a pair that is monitored on the day of {@link Tables#START}. */
    static PairStatus.Builder monitoring(String pair) {
        return PairStatus.newBuilder()
                .setMeasure(Measure.JUMP.label())
                .setPair(pair)
                .setSymbol(pair)
                .setState(PairState.MONITORING)
                .setModel("paper")
                .setSampleSize(100)
                .setSampleNeeded(100)
                .setWaitingFor(List.of())
                .setSilent(List.of())
                .setHeldDays(0)
                .setDroppedDays(0)
                .setDay(LocalDate.ofInstant(Tables.START, ZoneOffset.UTC))
                .setStart(Tables.START)
                .setEnd(Tables.START.plus(Duration.ofDays(1)))
                .setLastMinute(Tables.START)
                .setLastReceivedAt(Instant.now())
                .setUpdatedAt(Instant.now())
                .setPeak(0.005)
                .setBounds(BOUNDS);
    }

    static PairStatus.Builder stalled(String pair) {
        return monitoring(pair).setState(PairState.STALLED).setSilent(List.of(pair));
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ConditionFactory patiently() {
        return await().atMost(Child.PATIENCE);
    }

    void flush() {
        producer.flush();
    }

    @Override
    public void close() {
        producer.close();
    }
}
