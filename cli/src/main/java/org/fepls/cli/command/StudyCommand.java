package org.fepls.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.fepls.cli.config.EstimatorOptions;
import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.display.Text;
import org.fepls.estimator.model.PaperModel;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.report.paper.MarketDays;
import org.fepls.report.paper.Report;
import org.fepls.report.paper.Study;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.Config;
import org.fepls.setup.EstimatorConfig;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.Pairs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "study",
        description =
                "Repeat the paper's study of market data: FEPLS against four other methods, in and out of sample.",
        footer = "  fepls study BTCUSD.csv.gz ETHUSD.csv.gz SPXUSD.csv.gz --out study")
public final class StudyCommand extends ConfiguredCommand {
    private static final int ODD_AND_EVEN_DAYS = 2;

    @Mixin
    private InputOptions input;

    @Mixin
    private ReportOption reportOption;

    @Option(
            names = "--pair",
            paramLabel = "PAIR",
            description = "RESPONSE~COVARIATE, or A~B~C with two covariates. Repeat it for more. Without it, all"
                    + " ordered pairs of the symbols are studied.")
    private List<String> pairNames = new ArrayList<>();

    @Option(
            names = "--stride",
            paramLabel = "DAYS",
            description = "Sample every so many days (default: 2, the paper's odd and even days).")
    private @Nullable Integer stride;

    @Mixin
    private EstimatorOptions estimatorOptions;

    @Option(names = "--bandwidth", paramLabel = "H", description = "The kernel's, for the VaR curves (default: 5e-5).")
    private @Nullable String bandwidth;

    @Override
    void run(Resources resources) {
        Config config = readConfig().with(Setting.STRIDE, stride).with(Setting.BANDWIDTH, bandwidth);
        Rules rules = RuleOptions.ofJump(config);
        Study study = new Study(
                estimatorOptions.estimator(config),
                config.wholeNumber(Setting.STRIDE, 1, ODD_AND_EVEN_DAYS),
                rules.levels(),
                EstimatorConfig.bandwidth(config).orElse(PaperModel.DEFAULT_BANDWIDTH));
        Pairs listed = pairNames.isEmpty() ? rules.pairs() : UsageException.checked(() -> Pairs.parse(pairNames));
        Prices prices = resources.add(input.open());
        // Wrong pairs are refused before the reading, where the symbols can be known by then.
        prices.symbols().ifPresent(symbols -> Study.pairs(listed, symbols));
        Consumer<Report> write = reportOption.prepare(out());

        MarketDays market = read(prices, rules);
        List<Pair> pairs = Study.pairs(listed, market.symbols());
        AtomicInteger done = new AtomicInteger();
        Report report;
        try (ProgressDisplay unused = new ProgressDisplay("Studying", () -> done.doubleValue() / pairs.size())) {
            report = study.run(market, pairs, done::incrementAndGet);
        }
        report.printSummary(out());
        write.accept(report);
    }

    private MarketDays read(Prices prices, Rules rules) {
        MarketDays market;
        try (ProgressDisplay unused = new ProgressDisplay("Reading", prices::progress)) {
            market = new MarketDays(sink -> Returns.forEach(prices, (bar, minute) -> sink.accept(minute)), rules);
        }
        if (market.rejected() > 0) {
            err().println("The day rules refused " + Text.count(market.rejected(), "minute")
                    + "; `fepls backtest` on the same files says why.");
        }
        return market;
    }
}
