package org.fepls.cli.command;

import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import org.fepls.local.LocalCluster;
import org.fepls.local.Ports;
import org.fepls.stream.kafka.internal.HealthServer;
import org.fepls.stream.kafka.internal.ServiceHealth;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a stream application keeps its state, and shows its health. */
final class ServiceOptions {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where to keep the local state (default: ~/.fepls).")
    private Path dataDir = Path.of(System.getProperty("user.home"), ".fepls");

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "For /health and /metrics (default: 9404 for run, 9406 for ingest, or any if that is taken).")
    private @Nullable Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address of that port (default: ${DEFAULT-VALUE}).")
    private String host = LocalCluster.HOST;

    Path dataDir() {
        return dataDir;
    }

    HealthServer serve(int usualPort, ServiceHealth health, PrometheusMeterRegistry meters) {
        new JvmMemoryMetrics().bindTo(meters);
        int chosen = port != null ? port : Ports.isFree(usualPort) ? usualPort : 0;
        return new HealthServer(host, Ports.bind(host, chosen), health, meters::scrape);
    }
}
