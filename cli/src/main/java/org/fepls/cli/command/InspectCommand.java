package org.fepls.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.ingest.kafka.TopicChoice;
import org.fepls.ingest.kafka.TopicSample;
import org.fepls.ingest.read.TopicHints;
import org.fepls.local.process.Resources;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.file.FileReport;
import org.fepls.producer.internal.inspect.Inspection;
import org.fepls.producer.internal.inspect.InspectionJson;
import org.fepls.producer.internal.inspect.InspectionText;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.setup.Setting;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.internal.census.DayCensus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = "Show how price files or topics are read, and whether they hold enough to forecast.",
        footer = "  fepls inspect EURUSD.csv --zone America/New_York")
public final class InspectCommand extends ConfiguredCommand {
    @Mixin
    private InputOptions input;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--topic", paramLabel = "TOPIC", description = "A topic or a pattern, as `ingest` would read it.")
    private List<String> topics = new ArrayList<>();

    @Option(names = "--price-scale", paramLabel = "N", description = IngestCommand.PRICE_SCALE)
    private @Nullable Integer priceScale;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        // Each symbol is tried on its own.
        Rules rules = RuleOptions.ofJump(readConfig().with(Setting.PAIRS, ""));
        List<FileReport> files = new ArrayList<>();
        DayCensus days = new DayCensus();
        Inspection inspection = backtest(
                        resources.add(topics.isEmpty() ? input.open(files::add) : readTopics(files)), rules, days)
                .build(
                        files,
                        new Inspection.Criteria(
                                symbol -> rules.calendars().of(symbol).toString(),
                                symbol -> days.whyNoForecast(symbol, rules, Measure.JUMP)));
        out().println(json ? InspectionJson.of(inspection) : InspectionText.of(inspection, !topics.isEmpty()));
    }

    private Prices readTopics(List<FileReport> reports) {
        if (input.hasFiles()) {
            throw new UsageException("--topic takes no files. Give one or the other.");
        }
        Cluster cluster = clusterOptions.over(readConfig()).cluster();
        TopicChoice choice = new TopicChoice(topics, cluster.topics());
        TopicHints hints = new TopicHints(input.hints(), priceScale);
        try (TopicSample sample = new TopicSample(cluster, cluster.registryClient(), choice, hints)) {
            return sample.prices(input.splits(), reports::add, this::remark);
        }
    }

    /** Runs the prices through the day and pair rules, so that days count just as they would in a backtest. */
    private static Inspection.Builder backtest(Prices prices, Rules rules, DayCensus days) {
        Inspection.Builder found = new Inspection.Builder();
        Output output = new Output() {
            @Override
            public <V extends SpecificRecord> void publish(Topic<V> topic, String symbol, V value) {
                found.addResult(symbol, value);
                if (value instanceof DailyCurve day) {
                    days.add(day);
                }
            }
        };
        try (Backtest backtest = new Backtest(rules, output, (reason, detail) -> {})) {
            Returns.forEach(found.surveying(prices), (bar, minute) -> backtest.accept(minute));
            backtest.finish();
        }
        return found;
    }
}
