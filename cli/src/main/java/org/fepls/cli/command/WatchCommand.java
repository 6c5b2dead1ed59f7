package org.fepls.cli.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fepls.cli.config.ClusterConfig;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.Config;
import org.fepls.cli.config.MeasureConfig;
import org.fepls.cli.config.Setting;
import org.fepls.delivery.Destinations;
import org.fepls.delivery.Selection;
import org.fepls.delivery.Watch;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.display.Text;
import org.fepls.estimator.Level;
import org.fepls.local.process.Resources;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.pair.Pair;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = "Show alerts, stalls and outages as they come, and post them to chats, pagers and webhooks.",
        footer = "  fepls watch --level 0.995 --webhook https://hooks.example.com/T123")
public final class WatchCommand extends ConfiguredCommand {
    private static final Path HOME = Path.of(System.getProperty("user.home"), ".fepls");

    @Option(names = "--pair", paramLabel = "PAIR", description = "Only this pair; repeat it for more (default: all).")
    private List<String> pairs = new ArrayList<>();

    @Option(names = "--book", paramLabel = "NAME", description = "Only this book; repeat it for more (default: all).")
    private List<String> books = new ArrayList<>();

    @Option(names = "--level", paramLabel = "P", description = "Only alerts at this level or above, such as 0.995.")
    private @Nullable Double level;

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            description = "Only this measure, loss, or all; repeat it for more (default: all, but jump for programs).")
    private List<String> measures = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object a line, and one for each level that a move passed.")
    private boolean json;

    @Option(names = "--withdrawals", description = "Also tell --json and --webhook of alerts that were withdrawn.")
    private boolean withdrawals;

    @Option(
            names = "--from-beginning",
            description = "Start with the earliest alert that Kafka holds, and post backfills too.")
    private boolean fromBeginning;

    @Option(names = "--webhook", paramLabel = "URL", description = "Post each event there as JSON, at least once.")
    private @Nullable String webhookUrl;

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description = "Resume where this consumer group stopped (default: one for each webhook and filter).")
    private @Nullable String group;

    @Option(names = "--test", description = "Send a test message to each destination, and end.")
    private boolean test;

    @Option(names = "--resend", description = "Send again the alerts that a destination refused, and end.")
    private boolean resend;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        Config config = readConfig().with(Setting.WEBHOOK_URL, webhookUrl);
        ClusterConfig cluster = clusterOptions.over(config);
        TopicNames topics = cluster.topics();
        if (group != null && (group.isBlank() || group.equals(topics.applicationId()))) {
            throw new UsageException("--group cannot be empty or the stream app's own group. Choose another name.");
        }
        if (test && resend) {
            throw new UsageException("--test and --resend do not go together. Choose one.");
        }
        Selection selection = UsageException.checked(this::selection);
        Destinations destinations = UsageException.checked(() -> destinations(config, topics, selection));
        Consumer<String> results = line -> out().println(Text.plain(line));
        if (test) {
            destinations.test(results);
        } else if (resend) {
            destinations.resend(cluster.connect(), results);
        } else {
            Duration silenceTimeout = cluster.silenceTimeout();
            resources
                    .add(new Watch(cluster.connectPatiently(), selection, destinations, out(), this::remark))
                    .run(silenceTimeout);
        }
    }

    private Selection selection() {
        return new Selection(
                pairs.stream().map(WatchCommand::pairName).collect(Collectors.toCollection(TreeSet::new)),
                new TreeSet<>(books),
                level == null ? 0 : new Level(level).probability(),
                MeasureChoice.of(measures, MeasureConfig::parse),
                json,
                withdrawals,
                fromBeginning,
                group);
    }

    private static Destinations destinations(Config config, TopicNames topics, Selection selection) {
        Destinations destinations = new Destinations(
                topics, config.value(Setting.REFUSED_DIR, Path::of).orElse(HOME.resolve("refused")));
        destinations.addNamed(
                config.family(Setting.DESTINATIONS, value -> value), WatchCommand::pairName, MeasureConfig::parse);
        config.text(Setting.WEBHOOK_URL)
                .ifPresent(url -> destinations.setWebhook(
                        url, config.text(Setting.WEBHOOK_SECRET).orElse(null), selection));
        config.text(Setting.HEARTBEAT_URL).ifPresent(destinations::setHeartbeat);
        return destinations;
    }

    private static String pairName(String text) {
        return Pair.parse(text).name();
    }
}
