package org.fepls.cli.command;

import java.util.TreeSet;
import java.util.UUID;
import org.fepls.cli.config.ClusterConfig;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.InputOptions;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.BarSource;
import org.fepls.producer.PacedBars;
import org.fepls.producer.Prices;
import org.fepls.producer.Publisher;
import org.fepls.producer.internal.DemoMarket;
import org.fepls.producer.internal.Published;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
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

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        ClusterConfig config = clusterOptions.over(readConfig());
        if (simulated && input.hasFiles()) {
            throw new UsageException("--simulated takes no files. Give one or the other.");
        }
        Prices prices =
                resources.add(simulated ? DemoMarket.open(DemoMarket.DEFAULT_SEED) : input.follow(config.closeDelay()));
        Double pace = speed;
        BarSource bars = pace == null ? prices : UsageException.checked(() -> new PacedBars(prices, pace));
        // Two publishers of the same symbols would double them, so they get the same name and the later one wins.
        String name = prices.symbols()
                .map(symbols -> new TreeSet<>(symbols).toString())
                .orElseGet(() -> UUID.randomUUID().toString());
        Cluster cluster = config.connect();
        if (simulated) {
            DemoMarket.requireNoRealSymbols(cluster);
        }
        Publisher publisher = resources.add(new Publisher(cluster, name));
        try (ProgressDisplay unused = new ProgressDisplay("Publishing", prices::progress)) {
            publisher.publishAll(bars);
        }
        out().println(Published.report(publisher));
    }
}
