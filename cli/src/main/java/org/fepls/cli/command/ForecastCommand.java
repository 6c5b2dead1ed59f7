package org.fepls.cli.command;

import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.report.KnownSymbols;
import org.fepls.report.forecast.ForecastJson;
import org.fepls.report.forecast.ForecastTables;
import org.fepls.report.forecast.NextForecasts;
import org.fepls.stream.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Give the bounds for the next day and hour after the files end.",
        footer = "  fepls forecast BTCUSD.csv.gz")
public final class ForecastCommand extends ConfiguredCommand {
    @Mixin
    private InputOptions input;

    @Option(names = "--json", description = "Print an array with an object for each pair, measure and level.")
    private boolean json;

    @Mixin
    private RuleOptions ruleOptions;

    @Override
    void run(Resources resources) {
        Rules rules = ruleOptions.rules(readConfig());
        Prices prices = resources.add(input.open());
        prices.symbols().ifPresent(symbols -> KnownSymbols.require(rules.pairs(), symbols));
        NextForecasts next;
        try (ProgressDisplay unused = new ProgressDisplay("Forecasting", prices::progress)) {
            next = NextForecasts.after(sink -> Returns.forEach(prices, (bar, minute) -> sink.accept(minute)), rules);
        }
        out().print(json ? ForecastJson.of(next) : ForecastTables.of(next, rules));
        next.remarks().forEach(err()::println);
        ruleOptions
                .news()
                .flatMap(news -> next.start().flatMap(news.current()::runOutBy))
                .ifPresent(err()::println);
    }
}
