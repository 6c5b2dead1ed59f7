package org.fepls.cli.command;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.Consumer;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.local.process.Resources;
import org.fepls.report.run.ExportRange;
import org.fepls.report.run.Origin;
import org.fepls.report.run.Results;
import org.fepls.schemas.Measure;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.internal.lookup.PublishedRecords;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.setup.Config;
import org.fepls.setup.PublishedResults;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Write a deployment's results as the files and the report of backtest.",
        footer = "  fepls export --from 2024-06-01 --to 2024-06-30 --out june")
public final class ExportCommand extends ConfiguredCommand {
    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write.")
    private Path folder = Path.of("");

    @Option(names = "--from", paramLabel = "DATE", description = "The first day (default: the earliest).")
    private @Nullable LocalDate from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day (default: the open one).")
    private @Nullable LocalDate to;

    @Mixin
    private OutlookOption outlookOption;

    @Mixin
    private RuleOptions ruleOptions;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        Config config = readConfig();
        Cluster cluster = clusterOptions.over(config).cluster();
        Map<String, String> models = new PublishedRecords(cluster).models();
        Rules rules = ruleOptions.rules(config.unlessSet(Setting.MEASURES, String.join(",", models.keySet()))
                .unlessSet(Setting.MODEL, models.getOrDefault(Measure.JUMP.label(), CalibratedModel.NAME)));
        ExportRange range = new ExportRange(from, to, rules.pairs());
        ResultOptions files = new ResultOptions(folder);
        Consumer<Results> conclude = files.prepare(rules, out());
        Results results = PublishedResults.read(cluster, rules.measures().monitored(), range);
        String topics = "the topics " + cluster.topics().prefix() + "*";
        if (results.isEmpty()) {
            throw new UsageException("There are no results in " + topics + range.days()
                    + ". Check the topic-prefix, the days and the pairs.");
        }
        outlookOption
                .open(files, rules, TopicSetup.hasBooks(cluster))
                .ifPresent(outlooks -> PublishedResults.writeOutlooks(cluster, range, outlooks));
        conclude.accept(results.from(Origin.of("These are the results in " + topics + range.days() + ".")));
    }
}
