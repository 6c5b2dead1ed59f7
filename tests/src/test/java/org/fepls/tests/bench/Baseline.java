package org.fepls.tests.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.stream.kafka.StreamApp;
import org.fepls.stream.kafka.StreamSettings;

/** The least that a Streams application can do with our input, under the product's own configuration. */
public final class Baseline {
    enum Kind {
        DECODE,
        PARSE_JSON,
        PASS_THROUGH
    }

    static final String PAUSE = "pause";
    static final String RESUME = "resume";

    private Baseline() {}

    static Cluster cluster(String bootstrap, String registry, TopicNames topics) {
        return new Cluster(bootstrap, Map.of(), RegistryAccess.open(URI.create(registry)), topics);
    }

    /** Any topic will do for the copies. */
    static String output(Cluster cluster) {
        return cluster.topics().rejected();
    }

    /**
     * Takes the kind, the broker, the registry, the prefix, the input's prefix, a state folder and the commit interval in
     * milliseconds. Pauses and resumes as its standard input says.
     */
    public static void main(String[] args) {
        Cluster cluster = cluster(args[1], args[2], new TopicNames(args[3], args[4]));
        StreamSettings settings = new ClusterConfig(Config.EMPTY.with(Setting.COMMIT_INTERVAL_MS, args[6]))
                .streamSettings(Path.of(args[5]));
        StreamsBuilder builder = new StreamsBuilder();
        Kind kind = Kind.valueOf(args[0]);
        KStream<byte[], byte[]> input = builder.stream(
                kind == Kind.PARSE_JSON ? IngestRate.TOPIC : cluster.topics().input(),
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()));
        if (kind == Kind.PARSE_JSON) {
            ObjectMapper json = new ObjectMapper();
            input.foreach((key, value) -> parse(json, value));
        } else if (kind == Kind.DECODE) {
            WireDecoder<MinuteReturn> decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, cluster.registryClient());
            input.foreach((key, value) -> decoder.decode(value));
        } else {
            input.to(output(cluster), Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        }
        KafkaStreams streams = new KafkaStreams(builder.build(), StreamApp.config(cluster, settings));
        streams.setStateListener((now, before) -> System.out.println(now));
        streams.start();
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(order -> {
            if (order.equals(PAUSE)) {
                streams.pause();
            } else {
                streams.resume();
            }
        });
    }

    private static void parse(ObjectMapper json, byte[] value) {
        try {
            json.readTree(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
