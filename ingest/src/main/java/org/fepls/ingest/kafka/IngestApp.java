package org.fepls.ingest.kafka;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.fepls.ingest.read.Findings;
import org.fepls.ingest.read.Reading;
import org.fepls.producer.InputException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.topics.PlannedTopic;
import org.fepls.schemas.internal.topics.TopicRole;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.PatientRegistry;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.stream.kafka.StreamApp;
import org.fepls.stream.kafka.StreamSettings;
import org.fepls.stream.kafka.internal.ServiceHealth;
import org.fepls.stream.kafka.internal.runtime.NativeLibraries;
import org.fepls.stream.kafka.internal.runtime.RunningStream;
import org.jspecify.annotations.Nullable;

/** One instance of ingest, which shows its health from before it has started. */
public final class IngestApp implements ServiceHealth, AutoCloseable {
    /** Time for prices to follow whatever else a new topic starts with. */
    private static final Duration UNREADABLE_PATIENCE = Duration.ofSeconds(10);

    private static final Duration BATCH_RETENTION = Duration.ofDays(7);
    private static final int MAX_READINGS_TOLD = 20;

    private final Ingestion ingestion;
    private final IngestMeters meters;
    private final Consumer<String> remarks;
    private final AtomicInteger readingsTold = new AtomicInteger();
    private volatile @Nullable PatientRegistry registry;
    private volatile @Nullable Started started;

    private record Started(RunningStream stream, IngestWiring wiring) {}

    /** The listener hears how the records are read, from any thread. */
    public IngestApp(Ingestion ingestion, MeterRegistry meterRegistry, Consumer<String> remarks) {
        this.ingestion = ingestion;
        this.remarks = remarks;
        meters = new IngestMeters(meterRegistry);
        Gauge.builder("fepls.ready", () -> whyNotReady().isEmpty() ? 1 : 0).register(meterRegistry);
        Gauge.builder(
                        "fepls.input.lag",
                        () -> started()
                                .map(app -> app.wiring().sources().lagOffsets())
                                .orElse(Double.NaN))
                .register(meterRegistry);
    }

    /**
     * Tries the topics, and creates those of the deployment that are missing.
     *
     * @throws InputException if a topic cannot be read without an option, in which case nothing has been written
     */
    public Findings prepare(Cluster cluster, TopicLayout layout) {
        PatientRegistry schemas = cluster.awaitRegistry(waiting -> registry = waiting);
        Findings findings;
        try (TopicSample sample = new TopicSample(cluster, schemas, ingestion.topics(), ingestion.hints())) {
            findings = sample.survey(this::tell);
        }
        if (!findings.hasRead()) {
            remarks.accept(ingestion.topics() + ": no record has a price yet.");
        }
        TopicSetup.prepare(cluster, layout);
        TopicSetup.create(cluster, ownTopics(namesIn(cluster), layout));
        return findings;
    }

    /** Starts on topics that have been {@link #prepare}d. */
    public void start(Cluster cluster, Findings findings, StreamSettings settings) {
        PatientRegistry schemas = requireNonNull(registry);
        TopicNames topics = cluster.topics();
        IngestNames names = namesIn(cluster);
        StreamsConfig config = config(cluster, names, settings);
        IngestWiring wiring = new IngestWiring(
                ingestion,
                schemas,
                findings,
                new SourceWatch(cluster, ingestion.topics()),
                new PublishedPositions(cluster, schemas),
                new WireEncoder<>(Topic.MINUTE_RETURNS, topics, schemas),
                new WireEncoder<>(Topic.POSITIONS, topics, schemas),
                new WireDecoder<>(Topic.POSITIONS, topics, schemas),
                meters);
        KafkaStreams streams = new KafkaStreams(IngestTopology.build(wiring, topics, names), config);
        started = new Started(new RunningStream(streams, meters.threadRestarts), wiring);
    }

    /** Waits until the stream has stopped on an error, or a topic that was empty proves unreadable, and returns why. */
    public Throwable awaitFailure() {
        Started app = started().orElseThrow();
        Findings findings = app.wiring().findings();
        Optional<InputException> doubt = Optional.empty();
        while (!findings.hasRead() && isLive()) {
            if (doubt.isPresent()) {
                return doubt.get();
            }
            doubt = findings.refusal();
            LockSupport.parkNanos((doubt.isPresent() ? UNREADABLE_PATIENCE : Duration.ofSeconds(1)).toNanos());
        }
        return app.stream().failure().join();
    }

    /** Returns the configuration of {@code run}, under the application's own name. */
    private static StreamsConfig config(Cluster cluster, IngestNames names, StreamSettings settings) {
        NativeLibraries.findHome(settings.stateDir());
        Map<String, Object> config =
                new HashMap<>(StreamApp.config(cluster, settings).originals());
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, names.applicationId());
        // No minute closes by the clock until a new topic or partition is read.
        config.putIfAbsent(
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.METADATA_MAX_AGE_CONFIG),
                SourceWatch.LISTING_INTERVAL.toMillis());
        return new StreamsConfig(config);
    }

    @Override
    public boolean isLive() {
        return started().map(app -> !app.stream().failure().isDone()).orElse(true);
    }

    @Override
    public Optional<String> whyNotReady() {
        return Optional.ofNullable(registry)
                .flatMap(PatientRegistry::outage)
                .map(outage -> "waiting for the schema registry: " + outage)
                .or(() -> started().map(IngestApp::whyNotReady).orElse(Optional.of("starting")));
    }

    /** Commits, and hands the partitions to the other instances at once. */
    @Override
    public void close() {
        started().ifPresent(app -> app.stream().beginToClose());
        Optional.ofNullable(registry).ifPresent(PatientRegistry::close);
        started().ifPresent(app -> {
            app.wiring().sources().close();
            app.wiring().positions().close();
            app.stream().close();
        });
    }

    private static Optional<String> whyNotReady(Started app) {
        return app.stream()
                .whyNotRunning()
                .or(() -> app.wiring().sources().isCurrent()
                        ? Optional.empty()
                        : Optional.of("the broker does not answer"));
    }

    /** One partition each, since a minute waits for all the partitions of the user's topics. */
    private static List<NewTopic> ownTopics(IngestNames names, TopicLayout layout) {
        return Stream.of(
                        new PlannedTopic(names.quotes(), TopicRole.DAY_EVENTS),
                        new PlannedTopic(names.changelog(), TopicRole.CHANGELOG))
                .map(topic -> topic.toCreate(1, layout.replicationFactor(), BATCH_RETENTION.toMillis()))
                .toList();
    }

    /** A pattern may match thousands of topics. */
    private void tell(Reading reading) {
        int count = readingsTold.incrementAndGet();
        if (count <= MAX_READINGS_TOLD) {
            remarks.accept(reading.sentence(ingestion.hints()));
        } else if (count == MAX_READINGS_TOLD + 1) {
            remarks.accept("There are more topics or shapes. `fepls inspect --topic` shows how each is read.");
        }
    }

    private IngestNames namesIn(Cluster cluster) {
        return IngestNames.of(cluster.topics(), ingestion.topics(), ingestion.hints());
    }

    private Optional<Started> started() {
        return Optional.ofNullable(started);
    }
}
