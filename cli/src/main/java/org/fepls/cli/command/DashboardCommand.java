package org.fepls.cli.command;

import java.util.function.Function;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.dashboard.Dashboard;
import org.fepls.local.process.Resources;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.Config;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "dashboard",
        description = "Serve a live web page of all pairs and their alerts, read from the topics.",
        footer = "  fepls dashboard --port 8080 --bootstrap localhost:9092 --registry http://localhost:8081")
public final class DashboardCommand extends ConfiguredCommand {
    @Mixin
    private DashboardOptions dashboardOptions;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        Config config = readConfig();
        Function<Cluster, Dashboard> serve = dashboardOptions.prepare(config, resources, out());
        serve.apply(clusterOptions.over(config).connectPatiently()).join();
    }
}
