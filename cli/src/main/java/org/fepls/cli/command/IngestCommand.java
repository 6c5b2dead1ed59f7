package org.fepls.cli.command;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.FieldOptions;
import org.fepls.ingest.kafka.IngestApp;
import org.fepls.ingest.kafka.Ingestion;
import org.fepls.ingest.kafka.TopicChoice;
import org.fepls.ingest.read.Findings;
import org.fepls.ingest.read.TopicHints;
import org.fepls.local.StateFolder;
import org.fepls.local.process.Resources;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.ClusterConfig;
import org.fepls.stream.kafka.internal.HealthServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ingest",
        description = "Publish the minutes of your own topics of trades, quotes or bars, until it is stopped.",
        footer = "  fepls ingest 'trades-*' --bootstrap localhost:9092 --registry http://localhost:8081")
public final class IngestCommand extends ConfiguredCommand {
    static final String PRICE_SCALE = "The decimal places of a topic's prices, if they are Base64 without a schema.";
    private static final int DEFAULT_PORT = 9406;

    @Parameters(paramLabel = "TOPIC", arity = "1..*", description = "Topics of JSON or Avro, by name or by pattern.")
    private List<String> topics = new ArrayList<>();

    @Mixin
    private FieldOptions fields;

    @Option(names = "--price-scale", paramLabel = "N", description = PRICE_SCALE)
    private @Nullable Integer priceScale;

    @Mixin
    private ClusterOptions clusterOptions;

    @Mixin
    private ServiceOptions service;

    @Override
    void run(Resources resources) {
        ClusterConfig config = clusterOptions.over(readConfig());
        Cluster cluster = config.cluster();
        Ingestion ingestion = new Ingestion(
                new TopicChoice(topics, cluster.topics()),
                new TopicHints(fields.hints(null), priceScale),
                fields.splits(this::remark),
                config.closeDelay());
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        IngestApp app = new IngestApp(ingestion, meters, this::remark);
        HealthServer pages = resources.add(service.serve(DEFAULT_PORT, app, meters));
        Findings findings = app.prepare(cluster, config.layout());
        Path stateDir = StateFolder.claim(service.dataDir(), cluster, resources::add);
        resources.add(app).start(cluster, findings, config.streamSettings(stateDir));
        remark("Publishing to " + cluster.topics().input() + ". Health and metrics: " + pages.url() + "/health");
        throw new CompletionException(app.awaitFailure());
    }
}
