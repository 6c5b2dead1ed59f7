package org.fepls.cli.command;

import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.InputOptions;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.BarSource;
import org.fepls.producer.PacedBars;
import org.fepls.producer.Prices;
import org.fepls.producer.Publisher;
import org.fepls.producer.internal.CheckedHistory;
import org.fepls.producer.internal.DemoMarket;
import org.fepls.producer.internal.PastBars;
import org.fepls.producer.internal.Published;
import org.fepls.producer.internal.Repairs;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.ClusterConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "publish",
        description = "Publish the minute returns of price files, carrying on from what is already there.",
        footer = "  fepls publish BTCUSD.csv.gz --bootstrap localhost:9092 --registry http://localhost:8081")
public final class PublishCommand extends ConfiguredCommand {
    @Mixin
    private InputOptions input;

    @Option(names = "--simulated", description = "Publish the demo's simulated market in place of files.")
    private boolean simulated;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Play at N times the market's own speed: 60 is a bar a second (default: as fast as can be).")
    private @Nullable Double speed;

    @Option(
            names = "--replace",
            description =
                    "Make the files their symbols' past, in place of all up to their last bar. Later minutes stay, and a live feed goes on.")
    private boolean replace;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        ClusterConfig config = clusterOptions.over(readConfig());
        if (simulated && input.hasFiles()) {
            throw new UsageException("--simulated takes no files. Give one or the other.");
        }
        if (replace && (simulated || speed != null)) {
            throw new UsageException(
                    "--replace takes files, and sends them at once. Leave --simulated and --speed out.");
        }
        if (replace) {
            replace(resources.add(input.open()), config, resources);
        } else {
            publish(
                    resources.add(
                            simulated ? DemoMarket.open(DemoMarket.DEFAULT_SEED) : input.follow(config.closeDelay())),
                    config,
                    resources);
        }
    }

    private void replace(Prices prices, ClusterConfig config, Resources resources) {
        Repairs repairs = resources.add(new Repairs(config.connect()));
        List<Repairs.Past> pasts;
        try (ProgressDisplay unused = new ProgressDisplay("Publishing", prices::progress)) {
            pasts = repairs.replace(new PastBars(prices, this::remark));
        }
        pasts.forEach(past -> out().println(past.text()));
    }

    private void publish(Prices prices, ClusterConfig config, Resources resources) {
        Double pace = speed;
        BarSource past = new PastBars(prices, this::remark);
        BarSource bars = pace == null ? past : UsageException.checked(() -> new PacedBars(past, pace));
        // Two publishers of the same symbols would double them, so they get the same name and the later one wins.
        // History has a name of its own, so that it never shuts a live producer out.
        String kind = pace == null && !input.hasStandardInput() ? "history " : "";
        String name = prices.symbols()
                .map(symbols -> kind + new TreeSet<>(symbols))
                .orElseGet(() -> UUID.randomUUID().toString());
        Cluster cluster = config.connect();
        if (simulated) {
            DemoMarket.requireNoRealSymbols(cluster);
        }
        Publisher publisher = resources.add(new Publisher(cluster, name));
        CheckedHistory history = new CheckedHistory(cluster, publisher);
        try (ProgressDisplay unused = new ProgressDisplay("Publishing", prices::progress)) {
            history.publishAll(bars);
        }
        out().println(Published.report(publisher));
        history.requireAllUsed();
    }
}
