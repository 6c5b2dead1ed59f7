package org.fepls.report.run;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fepls.display.Text;
import org.fepls.estimator.Level;
import org.fepls.report.output.Cell;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.TextGrid;

/** The breaches of all pairs together, by measure and level. Pairs move together, so their sum gets no verdict. */
final class Totals {
    private Totals() {}

    static TextGrid of(Review review) {
        return Wording.byMeasure(
                review,
                List.of("level", "breaches expected", "seen", "rate", "pairs that fail"),
                measure -> rows(review.of(measure)));
    }

    private static List<List<Cell>> rows(List<Assessment> pairs) {
        SortedMap<Double, List<Coverage>> byLevel = pairs.stream()
                .flatMap(pair -> pair.levels().stream())
                .filter(coverage -> coverage.periods() > 0)
                .collect(Collectors.groupingBy(
                        coverage -> coverage.level().probability(), TreeMap::new, Collectors.toList()));
        return byLevel.values().stream().map(Totals::row).toList();
    }

    private static List<Cell> row(List<Coverage> pairs) {
        Level level = pairs.get(0).level();
        long periods = pairs.stream().mapToLong(Coverage::periods).sum();
        long breaches = pairs.stream().mapToLong(Coverage::breaches).sum();
        long failing = pairs.stream().filter(pair -> pair.verdict().isFailure()).count();
        return List.of(
                Cell.of(Text.level(level.probability())),
                Cell.of(Numbers.fixed(periods * level.breachRate(), 1)),
                Cell.of(String.valueOf(breaches)),
                Cell.of(Numbers.fixed(100.0 * breaches / periods, 2) + "%"),
                Cell.of(failing + " of " + pairs.size(), failing > 0 ? Cell.Tone.WARN : Cell.Tone.PLAIN));
    }
}
