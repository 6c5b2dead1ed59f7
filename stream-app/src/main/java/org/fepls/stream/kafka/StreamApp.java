package org.fepls.stream.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.health.InputLoss;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.PatientRegistry;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.stream.Rules;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.kafka.internal.runtime.NativeLibraries;
import org.fepls.stream.kafka.internal.runtime.RunningStream;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.state.IncompatibleStateException;
import org.jspecify.annotations.Nullable;

/** One running instance of the topology. Instances with the same topic prefix share the partitions. */
public final class StreamApp implements AutoCloseable {
    private final RunningStream stream;
    private final PatientRegistry registry;
    private final LagWatch lag;
    private final Meters meters;
    private final SymbolRoom room;
    private final @Nullable BookWiring books;
    private final ExecutorService scanner = Executors.newSingleThreadExecutor(scan -> {
        Thread thread = new Thread(scan, "history-scan");
        thread.setDaemon(true);
        return thread;
    });
    private volatile Optional<InputLoss> latestLoss = Optional.empty();

    /**
     * Starts the instance on topics that exist. It monitors books if theirs do.
     *
     * @throws IncompatibleStateException if the partition counts are no longer those of the stored state
     */
    public StreamApp(Cluster cluster, Rules rules, StreamSettings settings, MeterRegistry meters) {
        this(cluster, rules, settings, meters, new PatientRegistry(cluster.registryClient()));
    }

    /** Uses, and in the end closes, a registry through which the caller can see an outage while this still waits. */
    public StreamApp(
            Cluster cluster,
            Rules rules,
            StreamSettings settings,
            MeterRegistry meterRegistry,
            PatientRegistry registry) {
        this.registry = registry;
        meters = new Meters(meterRegistry);
        meters.startAtZero(rules);
        NativeLibraries.findHome(settings.stateDir());
        TopicNames topics = cluster.topics();
        StreamsConfig config = config(cluster, settings);
        int inputPartitions = Changelogs.prepare(cluster, AppStage.DAY, config);
        int eventPartitions = Changelogs.prepare(cluster, AppStage.PAIR, config);
        books = TopicSetup.hasBooks(cluster) ? wireBooks(cluster, config, inputPartitions) : null;
        Rules possible = TopicSetup.exists(cluster, Topic.OUTLOOKS) ? rules : rules.with(OutlookScope.OFF);
        SchemaRegistry schemas = new PreparedRegistry(registry, topics, possible.measures(), books != null);
        lag = new LagWatch(cluster, books != null, meterRegistry);
        room = new SymbolRoom(rules, Runtime.getRuntime().maxMemory(), settings.sampleCacheBytes());
        Wiring wiring = new Wiring(
                possible,
                settings,
                topics,
                schemas,
                inputPartitions,
                eventPartitions,
                TopicSetup.exists(cluster, Topic.WITHDRAWALS),
                lag,
                (partition, first, last, action) -> TopicReader.readRecords(
                        cluster, new TopicPartition(topics.input(), partition), first, last, action),
                scanner,
                room,
                new MemoryBudget(settings.sampleCacheBytes()),
                meterRegistry,
                books);
        stream = new RunningStream(
                new KafkaStreams(MonitorTopology.build(wiring), config, new LossNotingClients(cluster, this::onLoss)),
                meters.threadRestarts());
        lag.start();
    }

    private static BookWiring wireBooks(Cluster cluster, StreamsConfig config, int inputPartitions) {
        TopicNames topics = cluster.topics();
        try (KafkaConsumer<String, byte[]> metadata = cluster.consumer(Map.of())) {
            int count = TopicReader.partitions(metadata, topics.subscriptions()).size();
            AppStage.flawOfSubscriptions(topics, count, inputPartitions).ifPresent(flaw -> {
                throw new ServiceException(flaw);
            });
        }
        return new BookWiring(Changelogs.prepare(cluster, AppStage.BOOK, config));
    }

    /** Puts the app's meters in place, at zero, for a service that shows them before the app has started. */
    public static void registerMeters(Rules rules, MeterRegistry meters) {
        new Meters(meters).startAtZero(rules);
    }

    /** Returns the configuration that the topology runs with. */
    public static StreamsConfig config(Cluster cluster, StreamSettings settings) {
        Map<String, Object> config = cluster.clientConfig(Map.of(
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                settings.commitInterval().toMillis(),
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                settings.threads(),
                StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG,
                settings.standbyReplicas(),
                StreamsConfig.REPLICATION_FACTOR_CONFIG,
                (int) settings.replicationFactor(),
                StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG,
                BoundedRocksDb.class,
                // No task needs its inputs in step, so there is nothing to wait for.
                StreamsConfig.MAX_TASK_IDLE_MS_CONFIG,
                StreamsConfig.MAX_TASK_IDLE_MS_DISABLED,
                // How long a dead instance's partitions wait for another, and its open transaction holds readers up.
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000,
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                30_000,
                // No reader sees a record before the commit, but the stream waits for what is still unsent by then.
                ProducerConfig.LINGER_MS_CONFIG,
                settings.commitInterval().toMillis() / 4,
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 * 1024));
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.topics().applicationId());
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.STATE_DIR_CONFIG, settings.stateDir().toString());
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(BoundedRocksDb.BYTES_CONFIG, settings.rocksDbBytes());
        return new StreamsConfig(config);
    }

    /** Completes with the cause if the stream stops on an error. */
    public CompletableFuture<Throwable> failure() {
        return stream.failure();
    }

    /** Tells whether the instance has its partitions, with their state restored. */
    public boolean hasStarted() {
        return stream.whyNotRunning().isEmpty();
    }

    /** Tells whether the instance has the book stage. */
    public boolean hasBooks() {
        return books != null;
    }

    /** Tells whether a book of this instance waits for the history of a symbol. */
    public boolean awaitsHistory() {
        return books != null && !books.awaitingHistory().isEmpty();
    }

    public boolean isLive() {
        return !failure().isDone();
    }

    /** Returns why the instance is not processing now, or nothing if it is. */
    public Optional<String> whyNotReady() {
        Optional<String> whyNotRunning = stream.whyNotRunning();
        if (whyNotRunning.isPresent()) {
            return whyNotRunning;
        }
        if (registry.isWaiting()) {
            return Optional.of("waiting for the schema registry");
        }
        return lag.isCurrent() ? Optional.empty() : Optional.of("the broker does not answer");
    }

    /** Returns the last input that this instance found deleted before it had read it. */
    public Optional<InputLoss> latestLoss() {
        return latestLoss;
    }

    /** Returns why this instance has lately refused a symbol, if it has. */
    public Optional<String> recentRefusal() {
        return room.recentRefusal(Instant.now());
    }

    /** Commits, and hands the partitions to the other instances at once. */
    @Override
    public void close() {
        stream.beginToClose();
        lag.close();
        registry.close();
        stream.close();
        scanner.shutdownNow();
    }

    private void onLoss(InputLoss loss) {
        latestLoss = Optional.of(loss);
        meters.deletedOffsets().increment((double) loss.offsets());
    }
}
