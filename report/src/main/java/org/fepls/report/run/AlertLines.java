package org.fepls.report.run;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.display.AnyBreach;
import org.fepls.display.MoveId;
import org.fepls.display.MoveWords;

/** A run's alerts as people read them, with one line for all that a pair or a book raised in one minute. */
public final class AlertLines {
    private AlertLines() {}

    /** Prints the latest lines of the chosen alerts under a title, or nothing if there are none. */
    public static void print(
            String title, Results results, Predicate<AnyBreach> isChosen, int maxLines, PrintWriter out) {
        List<String> lines = latest(results, isChosen, maxLines);
        if (!lines.isEmpty()) {
            out.println(title);
            lines.forEach(line -> out.println("  " + line));
            out.println();
        }
    }

    static List<String> latest(Results results, Predicate<AnyBreach> isChosen, int maxLines) {
        Set<AnyBreach> withdrawn = gather(results, BookResults::withdrawnAlerts, PairResults::withdrawnAlerts)
                .collect(Collectors.toSet());
        Collection<List<AnyBreach>> moves = gather(results, BookResults::alerts, PairResults::alerts)
                .filter(isChosen)
                .sorted(Comparator.comparing(AnyBreach::minute))
                .collect(Collectors.groupingBy(MoveId::of, LinkedHashMap::new, Collectors.toList()))
                .values();
        return moves.stream()
                .skip(Math.max(0, moves.size() - maxLines))
                .map(move ->
                        MoveWords.of(move).line() + (withdrawn.containsAll(move) ? " (withdrawn: a bad print)" : ""))
                .toList();
    }

    static Stream<AnyBreach> gather(
            Results results,
            Function<BookResults, List<LossBreach>> ofBook,
            Function<PairResults, List<Breach>> ofPair) {
        return Stream.concat(
                results.books().stream()
                        .flatMap(book -> ofBook.apply(book).stream())
                        .map(AnyBreach::of),
                results.measures().stream()
                        .flatMap(measure -> results.pairs(measure).stream())
                        .flatMap(pair -> ofPair.apply(pair).stream())
                        .map(AnyBreach::of));
    }
}
