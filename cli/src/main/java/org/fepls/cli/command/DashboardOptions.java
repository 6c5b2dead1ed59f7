package org.fepls.cli.command;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fepls.dashboard.Access;
import org.fepls.dashboard.Dashboard;
import org.fepls.local.LocalCluster;
import org.fepls.local.Ports;
import org.fepls.local.process.Resources;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the dashboard listens. */
final class DashboardOptions {
    private static final int DEFAULT_PORT = 8080;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The dashboard's port; 0 is any (default: 8080, or any if that is taken).")
    private @Nullable Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Its address (default: 127.0.0.1). Beyond loopback it needs the setting dashboard.token.")
    private @Nullable String host;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A host name by which browsers reach it, besides localhost; repeat it for more.")
    private List<String> hostNames = new ArrayList<>();

    boolean isGiven() {
        return port != null || host != null || !hostNames.isEmpty();
    }

    /** Checks the options now, and returns what starts the dashboard once there is a cluster. */
    Function<Cluster, Dashboard> prepare(Config config, Resources resources, PrintWriter out) {
        String address = host == null ? LocalCluster.HOST : host;
        Access access = UsageException.checked(
                () -> new Access(address, config.text(Setting.DASHBOARD_TOKEN).orElse(null), hostNames));
        int chosenPort = port != null ? port : Ports.isFree(DEFAULT_PORT) ? DEFAULT_PORT : 0;
        if (host == null) {
            Ports.free(chosenPort);
        }
        Duration silenceTimeout = new ClusterConfig(config).silenceTimeout();
        return cluster -> {
            Dashboard dashboard = resources.add(
                    UsageException.checked(() -> new Dashboard(cluster, access, chosenPort, silenceTimeout)));
            out.println("The dashboard is at " + dashboard.url() + " until you press Ctrl-C.");
            return dashboard;
        };
    }
}
