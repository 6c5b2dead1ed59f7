package org.fepls.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.fepls.avro.Holdings;
import org.fepls.cli.config.BookOptions;
import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.delivery.Destinations;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.file.FileSpan;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.report.KnownSymbols;
import org.fepls.report.outlook.OutlookFiles;
import org.fepls.report.run.HeapNeed;
import org.fepls.report.run.Results;
import org.fepls.setup.Config;
import org.fepls.setup.DeliveryConfig;
import org.fepls.setup.Setting;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "backtest",
        description = "Give the results of replay without Kafka, and sooner.",
        footer = "  fepls backtest BTCUSD.csv.gz --out out")
public final class BacktestCommand extends ConfiguredCommand {
    @Mixin
    private InputOptions input;

    @Mixin
    private ResultOptions resultOptions;

    @Mixin
    private OutlookOption outlookOption;

    @Mixin
    private BookOptions bookOptions;

    @Mixin
    private RuleOptions ruleOptions;

    @Override
    void run(Resources resources) {
        Config config = outlookOption.over(readConfig().with(Setting.OUTLOOKS, "off"));
        Rules rules = ruleOptions.rules(config);
        Destinations destinations = DeliveryConfig.destinations(config);
        destinations.flaws(DeliveryConfig.monitored(rules)).forEach(this::remark);
        BookFile bookFile = bookOptions.read(config, input);
        // Loading the Avro schemas takes a tenth of a second, which can pass while the files are opened.
        CompletableFuture<Results> loading =
                CompletableFuture.supplyAsync(() -> new Results(rules.measures().monitored()));
        Prices prices = resources.add(input.open());
        prices.symbols().ifPresent(symbols -> KnownSymbols.require(rules.pairs(), symbols));
        prices.symbols()
                .ifPresent(
                        symbols -> new HeapNeed(rules, symbols.size(), FileSpan.daysEach(input.spans(), symbols.size()))
                                .require(Runtime.getRuntime().maxMemory()));
        List<Holdings> books = bookFile.changesOver(prices);
        Consumer<Results> conclude = resultOptions.prepare(rules, out());
        Optional<OutlookFiles> outlooks = outlookOption.open(resultOptions, rules, !books.isEmpty());
        Results results = loading.join();
        Output output = outlooks.map(files -> files.before(results)).orElse(results);
        Backtest backtest =
                resources.add(new Backtest(rules, output, (reason, detail) -> results.reject(reason.label(), detail)));
        try (ProgressDisplay unused = new ProgressDisplay("Backtesting", prices::progress)) {
            books.forEach(backtest::hold);
            Returns.forEach(bookFile.checked(prices), (bar, minute) -> {
                backtest.accept(minute);
                outlooks.ifPresent(files -> files.add(minute));
            });
            backtest.finish();
        }
        outlooks.ifPresent(OutlookFiles::write);
        results.rehearse(destinations::rehearse);
        conclude.accept(results.expecting(prices.symbols().orElse(Set.of())).from(origin(input)));
    }
}
