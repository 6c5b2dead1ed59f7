package org.fepls.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fepls.avro.Holdings;
import org.fepls.cli.config.BookOptions;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.dashboard.Dashboard;
import org.fepls.local.process.Resources;
import org.fepls.producer.Prices;
import org.fepls.producer.internal.Published;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.report.KnownSymbols;
import org.fepls.report.outlook.OutlookFiles;
import org.fepls.report.run.ExportRange;
import org.fepls.report.run.Results;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.PublishedResults;
import org.fepls.setup.Replay;
import org.fepls.stream.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "replay",
        description = "Run price files through Kafka, and end when all are processed.",
        footer = "  fepls replay BTCUSD.csv.gz ETHUSD.csv.gz --pair 'ETHUSD~BTCUSD' --out out")
public final class ReplayCommand extends ConfiguredCommand {
    /** Beyond those that fill the sample, so that the charts start with some forecasts. */
    private static final int EXTRA_WARM_UP_DAYS = 10;

    @Mixin
    private InputOptions input;

    @Mixin
    private ResultOptions resultOptions;

    @Mixin
    private OutlookOption outlookOption;

    @Mixin
    private ServeOptions serveOptions;

    @Mixin
    private BookOptions bookOptions;

    @Mixin
    private RuleOptions ruleOptions;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description =
                    "Keep the embedded Kafka's data in this folder, so that a later run carries on from this one.")
    private @Nullable Path dataDir;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        Config config = outlookOption.over(readConfig());
        Rules rules = ruleOptions.rules(config);
        ClusterConfig cluster = clusterOptions.over(config);
        Optional<Function<Cluster, Dashboard>> serve = serveOptions.prepare(config, resources, out());
        BookFile books = bookOptions.read(config, input);
        Prices prices = books.checked(resources.add(input.open()));
        boolean mayHaveHistory = cluster.isExternal() || (dataDir != null && Files.exists(dataDir));
        if (!mayHaveHistory) {
            prices.symbols().ifPresent(symbols -> KnownSymbols.require(rules.pairs(), symbols));
        }
        Consumer<Results> conclude = resultOptions.prepare(rules, out());
        List<Holdings> changes = books.changesOver(prices);
        Optional<OutlookFiles> outlooks = outlookOption.open(resultOptions, rules, !changes.isEmpty());
        Replay replay = new Replay(cluster, rules, changes, dataDir, unused -> {}, resources, err());
        if (mayHaveHistory
                && !rules.pairs().listed().isEmpty()
                && prices.symbols().isPresent()) {
            Set<String> known = Published.symbols(replay.cluster());
            known.addAll(prices.symbols().get());
            KnownSymbols.require(rules.pairs(), known);
        }
        Consumer<Results> end = results -> {
            outlooks.ifPresent(files -> PublishedResults.writeOutlooks(replay.cluster(), ExportRange.ALL, files));
            conclude.accept(results.from(origin(input)));
        };
        if (serve.isEmpty()) {
            end.accept(replay.run(prices).expecting(prices.symbols().orElse(Set.of())));
            return;
        }
        int warmUpDays = rules.minSampleDays() * rules.stride() + EXTRA_WARM_UP_DAYS;
        Dashboard dashboard = serve.get().apply(replay.cluster());
        end.accept(replay.play(prices, prices.symbols().orElse(Set.of()), warmUpDays, serveOptions.speed(), dashboard));
        err().println("The files have ended. The dashboard stays at " + dashboard.url() + " until you press Ctrl-C.");
        dashboard.join();
    }
}
