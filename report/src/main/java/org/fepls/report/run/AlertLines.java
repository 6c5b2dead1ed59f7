package org.fepls.report.run;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fepls.avro.Breach;
import org.fepls.display.MoveId;
import org.fepls.display.Text;

/** A run's alerts as people read them, with one line for all that a pair raised in one minute. */
public final class AlertLines {
    private AlertLines() {}

    /** Prints the latest lines of the chosen alerts under a title, or nothing if there are none. */
    public static void print(String title, Results results, Predicate<Breach> isChosen, int maxLines, PrintWriter out) {
        List<PairResults> pairs = results.measures().stream()
                .flatMap(measure -> results.pairs(measure).stream())
                .toList();
        Set<Breach> withdrawn =
                pairs.stream().flatMap(pair -> pair.withdrawnAlerts().stream()).collect(Collectors.toSet());
        List<List<Breach>> moves = List.copyOf(pairs.stream()
                .flatMap(pair -> pair.alerts().stream())
                .filter(isChosen)
                .sorted(Comparator.comparing(Breach::getMinute))
                .collect(Collectors.groupingBy(MoveId::of, LinkedHashMap::new, Collectors.toList()))
                .values());
        if (!moves.isEmpty()) {
            out.println(title);
            moves.stream()
                    .skip(Math.max(0, moves.size() - maxLines))
                    .forEach(move -> out.println("  " + Text.alert(move)
                            + (withdrawn.containsAll(move) ? " (withdrawn: a bad print)" : "")));
            out.println();
        }
    }
}
