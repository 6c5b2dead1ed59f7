package org.fepls.cli.command;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.function.Function;
import org.fepls.dashboard.Dashboard;
import org.fepls.local.process.Resources;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.Config;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --serve}: a replay that plays behind the dashboard. */
final class ServeOptions {
    private static final double A_DAY_A_MINUTE = 1440;

    @Option(names = "--serve", description = "Warm up, then play the market behind the dashboard, until Ctrl-C.")
    private boolean serve;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "With --serve, play at N times the market's own speed (default: 1440, a day a minute).")
    private @Nullable Double speed;

    @Mixin
    private DashboardOptions dashboardOptions;

    /** Checks the options now, and with {@code --serve} returns what starts the dashboard. */
    Optional<Function<Cluster, Dashboard>> prepare(Config config, Resources resources, PrintWriter out) {
        if (!serve && (speed != null || dashboardOptions.isGiven())) {
            throw new UsageException("--speed, --port, --host and --allow-host are for the dashboard. Add --serve.");
        }
        if (!(speed() > 0)) {
            throw new UsageException("--speed must be above 0, such as 60 for a bar a second.");
        }
        return serve ? Optional.of(dashboardOptions.prepare(config, resources, out)) : Optional.empty();
    }

    double speed() {
        return speed == null ? A_DAY_A_MINUTE : speed;
    }
}
