package org.fepls.schemas.internal.lookup;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;

/** Looks records up in a deployment's topics, and changes nothing there. */
public final class PublishedRecords implements Records {
    private final Cluster cluster;
    private final Set<String> topics;

    public PublishedRecords(Cluster cluster) {
        this.cluster = cluster;
        if (!TopicSetup.isSetUp(cluster)) {
            throw new UsageException("Kafka has no topics " + cluster.topics().prefix()
                    + "*. Check the topic-prefix setting, or start `fepls run`.");
        }
        try (Admin admin = cluster.admin()) {
            topics = Futures.await(admin.listTopics().names());
        }
    }

    /** Returns the name of the model of each measure that the deployment has monitored, by the measure's label. */
    public Map<String, String> models() {
        Map<String, String> models = new TreeMap<>();
        Stream.of(Measure.values())
                .map(Topic.PAIR_STATUS::of)
                .filter(this::exists)
                .forEach(topic -> TopicReader.readAll(
                        cluster, topic, (pair, status) -> models.put(status.getMeasure(), status.getModel())));
        if (models.isEmpty()) {
            throw new UsageException("The topics " + cluster.topics().prefix()
                    + "* hold no results yet. Start `fepls run`, and publish prices.");
        }
        return models;
    }

    @Override
    public <V extends SpecificRecord> List<V> of(Topic<V> topic, String key) {
        List<V> values = new ArrayList<>();
        if (exists(topic)) {
            WireDecoder<V> decoder = new WireDecoder<>(topic, cluster.topics(), cluster.registryClient());
            TopicReader.readRecords(cluster, cluster.topics().of(topic), record -> {
                if (key.equals(record.key()) && record.value() != null) {
                    values.add(decoder.decode(record.value(), record.headers()));
                }
            });
        }
        return values;
    }

    /** Goes by the symbol in the value, as the app does: a producer may give any key. */
    @Override
    public List<MinuteReturn> minutes(String symbol, Instant first, Instant last) {
        WireDecoder<MinuteReturn> decoder =
                new WireDecoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient());
        Deque<MinuteReturn> minutes = new ArrayDeque<>();
        Instant writtenFrom = first.minus(InputLimits.MAX_AHEAD_OF_BROKER);
        TopicReader.readSince(cluster, cluster.topics().input(), symbol, writtenFrom, record -> {
            try {
                MinuteReturn bar = decoder.decode(record.value(), record.headers());
                if (bar.getSymbol().equals(symbol)
                        && !bar.getMinute().isBefore(first)
                        && !bar.getMinute().isAfter(last)) {
                    InputMark mark = InputMark.of(record.headers());
                    if (mark == null) {
                        minutes.addLast(bar);
                    } else if (mark.kind() == InputMark.Kind.PAST) {
                        minutes.addFirst(bar);
                    }
                }
            } catch (UndecodableException e) {
                // The app has rejected it.
            }
        });
        return List.copyOf(minutes);
    }

    private boolean exists(Topic<?> topic) {
        return topics.contains(cluster.topics().of(topic));
    }
}
