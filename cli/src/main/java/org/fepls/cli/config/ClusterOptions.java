package org.fepls.cli.config;

import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which Kafka to use. */
public final class ClusterOptions {
    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "The Kafka broker to use.")
    private @Nullable String bootstrap;

    @Option(
            names = "--registry",
            paramLabel = "URL",
            description = "Its schema registry (default: http://127.0.0.1:8081).")
    private @Nullable String registry;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "What the topics' names start with (default: fepls.).")
    private @Nullable String topicPrefix;

    public ClusterConfig over(Config config) {
        return new ClusterConfig(config.with(Setting.BOOTSTRAP, bootstrap)
                .with(Setting.REGISTRY, registry)
                .with(Setting.TOPIC_PREFIX, topicPrefix));
    }
}
