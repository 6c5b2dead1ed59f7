package org.fepls.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.delivery.Destinations;
import org.fepls.delivery.Selection;
import org.fepls.delivery.Watch;
import org.fepls.delivery.internal.event.AlertChoice;
import org.fepls.delivery.internal.event.Importance;
import org.fepls.delivery.internal.event.LevelChoice;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.delivery.internal.event.Monitored;
import org.fepls.delivery.internal.event.NameChoice;
import org.fepls.display.Text;
import org.fepls.local.process.Resources;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.DeliveryConfig;
import org.fepls.setup.MeasureConfig;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = "Show alerts, stalls and outages as they come, and post them to chats, pagers and webhooks.",
        footer = "  fepls watch --alerts notable")
public final class WatchCommand extends ConfiguredCommand {
    @Option(names = "--alerts", paramLabel = "WHICH", description = "notable, urgent, or all (the default).")
    private String alerts = "all";

    @Option(names = "--pair", paramLabel = "PAIR", description = "Only this pair, or not !PAIR; repeat it for more.")
    private List<String> pairs = new ArrayList<>();

    @Option(names = "--book", paramLabel = "NAME", description = "Only this book, or not !NAME; repeat it for more.")
    private List<String> books = new ArrayList<>();

    @Option(names = "--level", paramLabel = "P", description = "Only from this level up, such as 0.995, or highest.")
    private @Nullable String level;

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
        Destinations destinations = UsageException.checked(() -> destinations(cluster.config(), selection));
        Consumer<String> results = line -> out().println(Text.plain(line));
        if (test) {
            destinations.test(results);
        } else if (resend) {
            destinations.resend(cluster.connect(), results);
        } else {
            Duration silenceTimeout = cluster.silenceTimeout();
            Monitored monitored = DeliveryConfig.monitored(RuleOptions.withoutNews(config));
            resources
                    .add(new Watch(cluster.connectPatiently(), selection, destinations, monitored, out(), this::remark))
                    .run(silenceTimeout);
        }
    }

    private Selection selection() {
        return new Selection(
                pairs.stream()
                        .map(name -> NameChoice.spelt(name, DeliveryConfig::pairName))
                        .collect(Collectors.toCollection(TreeSet::new)),
                new TreeSet<>(books),
                new AlertChoice(
                        Importance.parse(alerts), level == null ? LevelChoice.ANY : LevelChoice.parse(level), 0, 0),
                MeasureChoice.of(measures, MeasureConfig::parse),
                json,
                withdrawals,
                fromBeginning,
                group);
    }

    private static Destinations destinations(Config config, Selection selection) {
        Destinations destinations = DeliveryConfig.destinations(config);
        config.text(Setting.WEBHOOK_URL)
                .ifPresent(url -> destinations.setWebhook(
                        url, config.text(Setting.WEBHOOK_SECRET).orElse(null), selection));
        config.text(Setting.HEARTBEAT_URL).ifPresent(destinations::setHeartbeat);
        return destinations;
    }
}
