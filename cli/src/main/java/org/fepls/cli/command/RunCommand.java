package org.fepls.cli.command;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.concurrent.CompletionException;
import org.fepls.cli.config.BookOptions;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.health.audit.TopicAudit;
import org.fepls.local.LocalCluster;
import org.fepls.local.Ports;
import org.fepls.local.StateFolder;
import org.fepls.local.process.Resources;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.producer.internal.book.KeptBooks;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.PatientRegistry;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import org.fepls.stream.kafka.StreamApp;
import org.fepls.stream.kafka.StreamSettings;
import org.fepls.stream.kafka.internal.Health;
import org.fepls.stream.kafka.internal.HealthServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Run the stream app as a service, until it is stopped.",
            "Without --bootstrap it uses the broker of `fepls local`, and starts one if there is none."
        },
        footer = "  fepls run --bootstrap localhost:9092 --registry http://localhost:8081")
public final class RunCommand extends ConfiguredCommand {
    private static final int DEFAULT_PORT = 9404;

    @Mixin
    private RuleOptions ruleOptions;

    @Mixin
    private BookOptions bookOptions;

    @Mixin
    private ClusterOptions clusterOptions;

    @Option(
            names = "--input-prefix",
            paramLabel = "TEXT",
            description = "Read the input of the deployment with this topic prefix, to reprocess it.")
    private @Nullable String inputPrefix;

    @Mixin
    private ServiceOptions service;

    @Override
    void run(Resources resources) {
        Config file = readConfig().with(Setting.INPUT_PREFIX, inputPrefix);
        Rules rules = ruleOptions.rules(file);
        ruleOptions.news().ifPresent(news -> resources.add(news).follow());
        BookFile books = bookOptions.read(file, null);
        ClusterConfig config = clusterOptions.over(file);
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Health health = resources.add(new Health(rules, meters));
        HealthServer pages = resources.add(service.serve(DEFAULT_PORT, health, meters));

        Cluster cluster = config.isExternal() || !Ports.isFree(LocalCluster.DEFAULT_BROKER_PORT)
                ? config.cluster()
                : config.embed(
                        service.dataDir(),
                        LocalCluster.DEFAULT_BROKER_PORT,
                        LocalCluster.DEFAULT_REGISTRY_PORT,
                        resources);
        PatientRegistry registry = resources.add(cluster.awaitRegistry(health::follow));
        Rules monitored = config.withTopics(rules, cluster);
        TopicSetup.prepareBooks(cluster, config.layout(), !books.isEmpty());
        TopicAudit.enforce(cluster, config.layout(), monitored.measures().monitored());
        resources.add(new KeptBooks(cluster, books));
        StreamSettings settings = config.streamSettings(StateFolder.claim(service.dataDir(), cluster, resources::add));
        StreamApp app = resources.add(new StreamApp(cluster, monitored, settings, meters, registry));
        health.follow(app, cluster, monitored, settings.silenceTimeout());
        err().println("Monitoring " + cluster.topics().input() + " on " + cluster + ". Health and metrics: "
                + pages.url() + "/health");
        throw new CompletionException(app.failure().join());
    }
}
