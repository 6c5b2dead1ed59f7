package org.fepls.tests.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.cli.config.RuleOptions;
import org.fepls.producer.Bar;
import org.fepls.producer.Prices;
import org.fepls.producer.Returns;
import org.fepls.report.run.Results;
import org.fepls.setup.Config;
import org.fepls.stream.Backtest;
import org.fepls.stream.Rules;

/** Backtests in this process, with the results as objects. */
final class Runs {
    private Runs() {}

    /** Returns the rules of a command that is given no option, for {@code jump}. */
    static Rules defaults() {
        return RuleOptions.ofJump(Config.EMPTY);
    }

    static Stream<Bar> bars(Prices prices) {
        return Stream.generate(prices::next).takeWhile(Objects::nonNull);
    }

    /** Runs each of the rules, in one pass over the bars. */
    static List<Results> backtest(Stream<Bar> bars, List<Rules> rules) {
        List<Results> results = rules.stream()
                .map(own -> new Results(own.measures().monitored()))
                .toList();
        List<Backtest> backtests = IntStream.range(0, rules.size())
                .mapToObj(run -> new Backtest(rules.get(run), results.get(run), (reason, detail) -> {
                    throw new AssertionError(detail);
                }))
                .toList();
        try {
            bars.map(new Returns()::next)
                    .filter(Objects::nonNull)
                    .forEachOrdered(minute -> backtests.forEach(backtest -> backtest.accept(minute)));
            backtests.forEach(Backtest::finish);
        } finally {
            backtests.forEach(Backtest::close);
        }
        return results;
    }
}
