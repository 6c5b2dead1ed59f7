package org.fepls.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.fepls.avro.Holdings;
import org.fepls.cli.config.BookOptions;
import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.report.KnownSymbols;
import org.fepls.report.forecast.ForecastJson;
import org.fepls.report.forecast.ForecastTables;
import org.fepls.report.forecast.NextForecasts;
import org.fepls.report.forecast.WhatIf;
import org.fepls.setup.Config;
import org.fepls.stream.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description =
                "Give the bounds for the next day and hour after the files end, and the outlook if they end in mid-day.",
        footer = "  fepls forecast BTCUSD.csv.gz")
public final class ForecastCommand extends ConfiguredCommand {
    @Mixin
    private InputOptions input;

    @Option(names = "--json", description = "Print an array with an object for each pair or book, measure and level.")
    private boolean json;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Also bound falls, rises and books over N trading days, and say how often that was passed.")
    private @Nullable Integer days;

    @Mixin
    private BookOptions bookOptions;

    @Option(
            names = "--what-if",
            paramLabel = "[BOOK:]SYMBOL=N",
            description =
                    "Also bound the books with N in place of that holding's quantity or value. Repeat it for more.")
    private List<String> trades = new ArrayList<>();

    @Mixin
    private RuleOptions ruleOptions;

    @Override
    void run(Resources resources) {
        Config config = readConfig();
        Rules rules = ruleOptions.rules(config);
        BookFile bookFile = bookOptions.read(config, input);
        Prices prices = resources.add(input.open());
        prices.symbols().ifPresent(symbols -> KnownSymbols.require(rules.pairs(), symbols));
        List<Holdings> books = bookFile.changesOver(prices);
        WhatIf whatIf = new WhatIf(trades, books, prices.symbols().orElse(Set.of()));
        NextForecasts next;
        try (ProgressDisplay unused = new ProgressDisplay("Forecasting", prices::progress)) {
            next = NextForecasts.after(
                    sink -> Returns.forEach(bookFile.checked(prices), (bar, minute) -> sink.accept(minute)),
                    rules,
                    books,
                    whatIf,
                    days == null ? OptionalInt.empty() : OptionalInt.of(days));
        }
        out().print(json ? ForecastJson.of(next) : ForecastTables.of(next, rules));
        next.remarks().forEach(err()::println);
        ruleOptions
                .news()
                .flatMap(news -> next.start().flatMap(news.current()::runOutBy))
                .ifPresent(err()::println);
    }
}
