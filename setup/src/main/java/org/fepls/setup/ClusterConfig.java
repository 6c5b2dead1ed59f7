package org.fepls.setup;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.fepls.local.LocalCluster;
import org.fepls.local.process.Resources;
import org.fepls.producer.internal.live.MinuteClosing;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.stream.Measures;
import org.fepls.stream.Rules;
import org.fepls.stream.kafka.StreamSettings;

/** The settings that concern Kafka and the registry, and the ways to reach them. */
public record ClusterConfig(Config config) {
    /** Tells whether the user has named a broker. */
    public boolean isExternal() {
        return config.text(Setting.BOOTSTRAP).isPresent();
    }

    /** Returns the named broker, or else where {@code fepls local} listens. */
    public Cluster cluster() {
        String bootstrap =
                config.text(Setting.BOOTSTRAP).orElse(LocalCluster.HOST + ":" + LocalCluster.DEFAULT_BROKER_PORT);
        return new Cluster(
                bootstrap, config.family(Setting.KAFKA, value -> value), RegistryConfig.access(config), topics());
    }

    /** Connects to that cluster, and creates the missing topics. */
    public Cluster connect() {
        return prepared(cluster());
    }

    /** Like {@link #connect}, for a command that stays up: it waits out an outage of the registry. */
    public Cluster connectPatiently() {
        cluster().awaitRegistry(unused -> {}).close();
        return connect();
    }

    /** Starts a broker and a registry in this process, on the given ports or on free ones for 0. */
    public Cluster embed(Path dataDir, int brokerPort, int registryPort, Resources resources) {
        if (config.text(Setting.REGISTRY).isPresent()) {
            throw new UsageException("--registry needs --bootstrap. Give both, or neither to use the embedded ones.");
        }
        TopicNames topics = topics();
        LocalCluster local = resources.add(LocalCluster.start(dataDir, brokerPort, registryPort));
        return prepared(new Cluster(local.bootstrap(), Map.of(), RegistryAccess.open(local.registryUrl()), topics));
    }

    public StreamSettings streamSettings(Path stateDir) {
        StreamSettings defaults = StreamSettings.defaults(stateDir);
        return new StreamSettings(
                stateDir,
                Duration.ofMillis(config.wholeNumber(Setting.COMMIT_INTERVAL_MS, 1, (int)
                        defaults.commitInterval().toMillis())),
                config.wholeNumber(Setting.THREADS, 1, defaults.threads()),
                config.wholeNumber(Setting.STANDBY_REPLICAS, 0, defaults.standbyReplicas()),
                replicationFactor(),
                silenceTimeout(),
                config.wholeNumber(Setting.MAX_SYMBOLS_PER_PARTITION, 1, defaults.maxSymbolsPerPartition()),
                bytes(Setting.SAMPLE_CACHE_MB, 0, defaults.sampleCacheBytes()),
                bytes(Setting.ROCKSDB_MB, 16, defaults.rocksDbBytes()),
                Duration.ofSeconds(config.wholeNumber(
                        Setting.BOOK_WAIT_SECONDS, 0, (int) defaults.bookWait().toSeconds())),
                Duration.ofDays(config.wholeNumber(Setting.FORGET_AFTER_DAYS, 0, (int)
                        defaults.forgetAfter().toDays())));
    }

    public Duration silenceTimeout() {
        Duration usual = StreamSettings.defaults(Path.of("")).silenceTimeout();
        return Duration.ofSeconds(config.wholeNumber(Setting.SILENCE_TIMEOUT_SECONDS, 0, (int) usual.toSeconds()));
    }

    public Duration closeDelay() {
        int usual = (int) MinuteClosing.USUAL_DELAY.toSeconds();
        return Duration.ofSeconds(config.wholeNumber(Setting.CLOSE_DELAY_SECONDS, 0, usual));
    }

    private long bytes(Setting megabytes, int least, long fallbackBytes) {
        return (long) config.wholeNumber(megabytes, least, (int) (fallbackBytes >> 20)) << 20;
    }

    private short replicationFactor() {
        return config.value(Setting.REPLICATION_FACTOR, Short::parseShort)
                .orElse(TopicLayout.DEFAULT.replicationFactor());
    }

    public TopicNames topics() {
        String prefix = config.text(Setting.TOPIC_PREFIX).orElse(TopicNames.DEFAULT.prefix());
        return UsageException.checked(
                () -> new TopicNames(prefix, config.text(Setting.INPUT_PREFIX).orElse(prefix)));
    }

    /** Creates the topics of the rules' measures, and returns the rules without those that could not have them. */
    public Rules withTopics(Rules rules, Cluster cluster) {
        Measures wanted = rules.measures();
        return rules.with(wanted.with(TopicSetup.prepare(cluster, layout(), wanted.monitored())));
    }

    private Cluster prepared(Cluster cluster) {
        TopicSetup.prepare(cluster, layout());
        return cluster;
    }

    public TopicLayout layout() {
        int retentionDays = config.wholeNumber(Setting.RETENTION_DAYS, 1, 0);
        return new TopicLayout(
                config.wholeNumber(Setting.PARTITIONS, 1, TopicLayout.DEFAULT.partitions()),
                replicationFactor(),
                retentionDays == 0
                        ? TopicLayout.DEFAULT.retentionMillis()
                        : Duration.ofDays(retentionDays).toMillis());
    }
}
