package org.fepls.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fepls.cli.config.ClusterOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.local.process.Resources;
import org.fepls.producer.Publisher;
import org.fepls.producer.feed.Binance;
import org.fepls.producer.feed.Feed;
import org.fepls.producer.feed.Pace;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.ClusterConfig;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "feed",
        description = "Publish an exchange's minutes: enough history to forecast, and then each minute as it closes.",
        footer = "  fepls feed binance BTCUSDT ETHUSDT")
public final class FeedCommand extends ConfiguredCommand {
    private enum Exchange {
        BINANCE
    }

    @Parameters(index = "0", paramLabel = "EXCHANGE", description = "binance.")
    @SuppressWarnings("UnusedVariable") // There is one so far, and picocli refuses any other.
    private @Nullable Exchange exchange;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "SYMBOL", description = "As the exchange names it.")
    private List<String> symbols = new ArrayList<>();

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "The days of history to fetch for a new symbol (default: enough to fill the sample, 502).")
    private @Nullable Integer days;

    @Option(
            names = "--binance-url",
            paramLabel = "URL",
            description = "The API's base URL (default: " + Binance.DEFAULT_URL + ").")
    private @Nullable String url;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    void run(Resources resources) {
        Config config = readConfig();
        ClusterConfig cluster = clusterOptions.over(config);
        Rules rules = RuleOptions.ofJump(config);
        // The first day is only a covariate, and today has not closed.
        long historyDays = days == null ? (long) rules.windowDays() * rules.stride() + 2 : days;
        if (historyDays < 0) {
            throw new UsageException("--days cannot be negative.");
        }

        String base = url != null ? url : config.text(Setting.BINANCE_URL).orElse(Binance.DEFAULT_URL);
        Binance binance = UsageException.checked(() -> new Binance(base, Pace.REAL, this::remark));
        Set<String> names = symbols.stream()
                .map(symbol -> symbol.toUpperCase(Locale.ROOT))
                .collect(Collectors.toCollection(TreeSet::new));

        // Named by its symbols as `publish` is, so that a second publisher of them shuts the first out.
        Feed.Outlet outlet = Feed.outletFor(
                binance,
                names,
                () -> Feed.Outlet.of(resources.add(new Publisher(cluster.connect(), names.toString()))));
        Feed feed = new Feed(binance, names, Duration.ofDays(historyDays), outlet, Pace.REAL, this::remark);
        while (!Resources.isStopping()) {
            feed.step();
        }
    }
}
