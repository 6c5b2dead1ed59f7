package org.fepls.stream.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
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
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.state.IncompatibleStateException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the topology. Instances with the same topic prefix share the partitions. */
public final class StreamApp implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamApp.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);

    private final KafkaStreams streams;
    private final PatientRegistry registry;
    private final LagWatch lag;
    private final Meters meters;
    private final @Nullable BookWiring books;
    private final ExecutorService scanner = Executors.newSingleThreadExecutor(scan -> {
        Thread thread = new Thread(scan, "history-scan");
        thread.setDaemon(true);
        return thread;
    });
    private final ThreadRestarts restarts = new ThreadRestarts();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private volatile Optional<InputLoss> latestLoss = Optional.empty();
    private volatile boolean isClosing;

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
        books = TopicSetup.hasBooks(cluster) ? wireBooks(cluster, config, inputPartitions, scanner) : null;
        SchemaRegistry schemas =
                new PreparedRegistry(registry, topics, rules.measures().monitored(), books != null);
        lag = new LagWatch(cluster, books != null, meterRegistry);
        Wiring wiring = new Wiring(
                rules,
                settings,
                topics,
                schemas,
                inputPartitions,
                eventPartitions,
                TopicSetup.exists(cluster, Topic.WITHDRAWALS),
                lag,
                new MemoryBudget(settings.sampleCacheBytes()),
                meterRegistry,
                books);
        streams = new KafkaStreams(MonitorTopology.build(wiring), config, new LossNotingClients(cluster, this::onLoss));
        streams.setUncaughtExceptionHandler(this::onThreadFailure);
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.ERROR) {
                failure.complete(new ServiceException("The stream has stopped on an error."));
            }
        });
        streams.start();
        lag.start();
    }

    private static BookWiring wireBooks(Cluster cluster, StreamsConfig config, int inputPartitions, Executor scanner) {
        TopicNames topics = cluster.topics();
        try (KafkaConsumer<String, byte[]> metadata = cluster.consumer(Map.of())) {
            int count = TopicReader.partitions(metadata, topics.subscriptions()).size();
            AppStage.flawOfSubscriptions(topics, count, inputPartitions).ifPresent(flaw -> {
                throw new ServiceException(flaw);
            });
        }
        return new BookWiring(
                Changelogs.prepare(cluster, AppStage.BOOK, config),
                (partition, action) ->
                        TopicReader.readRecords(cluster, new TopicPartition(topics.input(), partition), action),
                scanner);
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
        return failure;
    }

    /** Tells whether the instance has its partitions, with their state restored. */
    public boolean hasStarted() {
        return streams.state() == KafkaStreams.State.RUNNING;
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
        return !failure.isDone();
    }

    /** Returns why the instance is not processing now, or nothing if it is. */
    public Optional<String> whyNotReady() {
        if (!hasStarted()) {
            return Optional.of("the stream is " + streams.state().name().toLowerCase(Locale.ROOT));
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

    /** Commits, and hands the partitions to the other instances at once. */
    @Override
    public void close() {
        isClosing = true;
        lag.close();
        registry.close();
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIMEOUT));
        scanner.shutdownNow();
    }

    private void onLoss(InputLoss loss) {
        latestLoss = Optional.of(loss);
        meters.deletedOffsets().increment((double) loss.offsets());
    }

    /** A new thread starts from the last commit, so it neither loses nor doubles anything. */
    private StreamThreadExceptionResponse onThreadFailure(Throwable cause) {
        if (isClosing || !restarts.isWorthTrying(cause, Instant.now())) {
            failure.complete(cause);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        List<Throwable> causes = ThreadRestarts.causes(cause);
        LOG.warn(
                "A stream thread failed, and starts again: {}",
                causes.get(causes.size() - 1).toString(),
                cause);
        meters.threadRestarts().increment();
        LockSupport.parkNanos(RESTART_PAUSE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
}
