package org.fepls.cli.command;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.dashboard.Dashboard;
import org.fepls.local.process.Resources;
import org.fepls.producer.internal.DemoBook;
import org.fepls.producer.internal.DemoMarket;
import org.fepls.producer.internal.DemoTrouble;
import org.fepls.report.KnownSymbols;
import org.fepls.report.run.AlertLines;
import org.fepls.report.run.Origin;
import org.fepls.report.run.Results;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.Replay;
import org.fepls.stream.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Run a simulated market and a hedged book through Kafka, and show their alerts.",
        footer = "  fepls demo --serve")
public final class DemoCommand extends ConfiguredCommand {
    private static final int ALERTS_SHOWN = 10;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same market (default: ${DEFAULT-VALUE}).")
    private long seed = DemoMarket.DEFAULT_SEED;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Keep the embedded Kafka's data in this folder.")
    private @Nullable Path dataDir;

    @Mixin
    private ResultOptions resultOptions;

    @Mixin
    private ServeOptions serveOptions;

    @Mixin
    private RuleOptions ruleOptions;

    @Mixin
    private ClusterOptions clusterOptions;

    @Spec
    private CommandLine.Model.CommandSpec spec;

    @Override
    void run(Resources resources) {
        Config config = readConfig();
        Rules rules = ruleOptions.rules(config);
        serveOptions
                .prepare(config, resources, out())
                .ifPresentOrElse(
                        serve -> runBehind(serve, config, rules, resources), () -> runToEnd(config, rules, resources));
    }

    private void runBehind(Function<Cluster, Dashboard> serve, Config config, Rules rules, Resources resources) {
        if (spec.commandLine().getParseResult().hasMatchedOption("--out")) {
            throw new UsageException(
                    "With --serve the demo never ends, so it has no results for --out. Leave one of them out.");
        }
        KnownSymbols.require(rules.pairs(), DemoMarket.ENDLESS_SYMBOLS);
        err().println("Starting a simulated market on Kafka.");
        Replay replay = start(config, rules, resources);
        Dashboard dashboard = serve.apply(replay.cluster());
        replay.play(DemoMarket.endless(seed), Set.of(), DemoMarket.WARM_UP_DAYS, serveOptions.speed(), dashboard);
    }

    private void runToEnd(Config config, Rules rules, Resources resources) {
        KnownSymbols.require(rules.pairs(), Set.copyOf(DemoMarket.SYMBOLS));
        Consumer<Results> conclude = resultOptions.prepare(rules, out());
        err().println("Sending " + DemoMarket.LENGTH.toDays() + " simulated days of "
                + String.join(", ", DemoMarket.SYMBOLS) + " through Kafka.");
        Replay replay = start(config, rules, resources);
        Results results = replay.run(DemoMarket.open(seed));
        out().println();
        AlertLines.print("The latest alerts:", results, alert -> true, ALERTS_SHOWN, out());
        for (DemoTrouble trouble : DemoTrouble.values()) {
            AlertLines.print(trouble.title(), results, trouble::raised, ALERTS_SHOWN, out());
        }
        conclude.accept(results.from(Origin.of("The market is simulated, with the seed " + seed + ".")));
    }

    private Replay start(Config config, Rules rules, Resources resources) {
        ClusterConfig cluster = clusterOptions.over(config);
        return new Replay(
                cluster, rules, DemoBook.CHANGES, dataDir, DemoMarket::requireNoRealSymbols, resources, err());
    }
}
