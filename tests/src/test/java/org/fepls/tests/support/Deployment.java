package org.fepls.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.local.LocalRegistry;
import org.fepls.local.Ports;
import org.fepls.producer.Bar;
import org.fepls.producer.Publisher;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.stream.kafka.Backlog;
import org.fepls.stream.kafka.RecordHeaders;

/** A broker and a registry of a test's own, and the ways in which a test works them from outside. */
public final class Deployment implements AutoCloseable {
    /** So that a test need not wait as long as a real deployment would for a dead instance to be noticed. */
    private static final String QUICK_FAILOVER = """
            kafka.session.timeout.ms = 4000
            kafka.heartbeat.interval.ms = 500
            kafka.transaction.timeout.ms = 10000
            """;

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Path folder;
    private final int brokerPort = Ports.free(0);
    private final int registryPort = Ports.free(0);
    private final List<Child> children = new ArrayList<>();
    private final Cluster cluster;
    private Child broker;
    private LocalRegistry registry;

    /** Starts the broker in a process of its own, so that it can be killed. */
    public Deployment(Path folder) {
        this.folder = folder;
        startRegistry();
        startBroker();
        cluster = under(TopicNames.DEFAULT);
    }

    public Cluster cluster() {
        return cluster;
    }

    /** Returns the cluster with other topics, which it creates. */
    public Cluster under(TopicNames topics) {
        Cluster other = new Cluster("127.0.0.1:" + brokerPort, Map.of(), RegistryAccess.open(registry.url()), topics);
        TopicSetup.prepare(other, TopicLayout.DEFAULT);
        return other;
    }

    public void startBroker() {
        broker = Child.fepls(
                folder, "local", "--port", brokerPort, "--registry-port", 0, "--data-dir", folder.resolve("broker"));
        children.add(broker);
        broker.awaitOutput("Ready");
    }

    public Child broker() {
        return broker;
    }

    public void killBroker() {
        broker.kill();
    }

    public void startRegistry() {
        registry = LocalRegistry.start(folder.resolve("schemas.json"), registryPort);
    }

    public void stopRegistry() {
        registry.close();
    }

    /** Starts a command against this cluster in a process of its own, with the given lines of settings. */
    public Child start(String settings, Object... arguments) {
        try {
            Path config = Files.writeString(Files.createTempFile(folder, "fepls-", ".conf"), QUICK_FAILOVER + settings);
            Child child = Child.fepls(
                    folder,
                    Cli.words(arguments).toList(),
                    "--bootstrap",
                    cluster.bootstrap(),
                    "--registry",
                    cluster.registry().url(),
                    "--config",
                    config);
            children.add(child);
            return child;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void publish(List<Bar> bars) {
        try (Publisher publisher = new Publisher(cluster, "test")) {
            publisher.publishAll(new ArrayDeque<>(bars)::poll);
        }
    }

    /** Sends bytes as a producer that knows nothing of ours would. */
    public void send(String key, List<byte[]> values) {
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                // Or a broker that has just started could refuse the first batch and take the second.
                cluster.clientConfig(Map.of(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1)),
                new StringSerializer(),
                new ByteArraySerializer())) {
            List<Future<RecordMetadata>> sent = values.stream()
                    .map(value ->
                            producer.send(new ProducerRecord<>(cluster.topics().input(), key, value)))
                    .toList();
            producer.flush();
            assertThat(sent).allSatisfy(Future::get);
        }
    }

    /** Waits until the app of these topics has committed all its input, through the day stage and the pair stage. */
    public static void awaitProcessed(Cluster cluster) {
        TopicNames topics = cluster.topics();
        awaitCommitted(cluster, topics.input(), topics.input(), topics.dayEvents(), topics.dayEvents());
    }

    /** Also waits until the books have their holdings, their symbols' pasts and all the minutes. */
    public static void awaitBooks(Cluster cluster) {
        TopicNames topics = cluster.topics();
        awaitProcessed(cluster);
        awaitCommitted(cluster, topics.of(Topic.HOLDINGS), topics.bookEvents());
        await().atMost(Child.PATIENCE)
                .until(() -> read(cluster, Topic.BOOK_STATUS).values().stream()
                        .flatMap(statuses -> statuses.get(statuses.size() - 1).getProblems().stream())
                        .noneMatch(problem -> problem.contains("the history of")));
        awaitCommitted(cluster, topics.subscriptions(), topics.bookEvents());
    }

    private static void awaitCommitted(Cluster cluster, String... inTurn) {
        try (Backlog backlog = new Backlog(cluster)) {
            for (String topic : inTurn) {
                Map<TopicPartition, Long> ends = backlog.ends(topic);
                await().atMost(Child.PATIENCE)
                        .until(() -> backlog.behind(ends).values().stream().allMatch(offsets -> offsets == 0));
            }
        }
    }

    /** Returns the committed values by key. */
    public static <V extends SpecificRecord> Map<String, List<V>> read(Cluster cluster, Topic<V> topic) {
        Map<String, List<V>> values = new TreeMap<>();
        TopicReader.readAll(
                cluster,
                topic,
                (key, value) ->
                        values.computeIfAbsent(key, unused -> new ArrayList<>()).add(value));
        return values;
    }

    /** Returns the reason of each rejected record. */
    public static List<String> rejections(Cluster cluster) {
        List<String> reasons = new ArrayList<>();
        TopicReader.readRecords(
                cluster,
                cluster.topics().rejected(),
                record -> reasons.add(new String(
                        record.headers().lastHeader(RecordHeaders.REASON).value(), UTF_8)));
        return reasons;
    }

    /** Asks an instance of {@code run} for one of its pages. */
    public static HttpResponse<String> get(Child instance, String path) throws IOException, InterruptedException {
        return get(
                Integer.parseInt(
                        instance.awaitOutput("http://\\S+:(\\d+)/health").group(1)),
                path);
    }

    public static HttpResponse<String> get(int port, String path) throws IOException, InterruptedException {
        URI url = URI.create("http://127.0.0.1:" + port + path);
        return HTTP.send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString());
    }

    /** Takes the metric's name with its labels, as Prometheus is given them. */
    public static double metric(Child instance, String name) throws IOException, InterruptedException {
        return get(instance, "/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    public static void awaitReady(Child instance) {
        await().atMost(Child.PATIENCE)
                .until(() -> get(instance, "/health/ready").statusCode() == 200);
    }

    @Override
    public void close() {
        children.forEach(Child::kill);
        registry.close();
    }
}
