package org.fepls.dashboard;

import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fepls.display.AnyBreach;
import org.fepls.display.MoveId;
import org.fepls.display.MoveWords;

/**
 * One move of one pair or book, with all the measures that it passed in that minute.
 *
 * @param kind {@code pair} or {@code book}
 * @param day the date of its session, which need not be that of the minute
 * @param words what follows the name in the sentence that {@code watch} prints
 * @param reasons what made the bound wider or narrower than usual
 */
record AlertLine(
        String kind,
        String name,
        LocalDate day,
        Instant minute,
        String words,
        boolean isWithdrawn,
        List<String> reasons) {
    /** Takes alerts newest first, and returns the latest moves in that order, without reasons. */
    static List<AlertLine> of(List<AnyBreach> alerts, Set<String> withdrawn) {
        return of(alerts, withdrawn, LatestAlerts.KEPT, unused -> List.of());
    }

    /** Gives each move the reasons of the alert with which its words begin. */
    static List<AlertLine> of(
            List<AnyBreach> alerts, Set<String> withdrawn, int limit, Function<AnyBreach, List<String>> reasonsOf) {
        return alerts.stream()
                .collect(Collectors.groupingBy(MoveId::of, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(limit)
                .map(move -> ofMove(move, withdrawn, reasonsOf))
                .toList();
    }

    private static AlertLine ofMove(
            List<AnyBreach> move, Set<String> withdrawn, Function<AnyBreach, List<String>> reasonsOf) {
        List<AnyBreach> standing =
                move.stream().filter(alert -> !withdrawn.contains(alert.id())).toList();
        MoveWords words = MoveWords.of(standing.isEmpty() ? move : standing);
        AnyBreach first = words.foremost();
        return new AlertLine(
                first.target().kind().label(),
                first.target().name(),
                first.day(),
                first.minute(),
                words.words(),
                standing.isEmpty(),
                reasonsOf.apply(first));
    }
}
