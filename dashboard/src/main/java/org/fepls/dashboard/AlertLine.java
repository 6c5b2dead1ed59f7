package org.fepls.dashboard;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fepls.display.AnyBreach;
import org.fepls.display.MoveId;
import org.fepls.display.MoveWords;

/**
 * One move of one pair or book, with all the measures that it passed in that minute.
 *
 * @param kind {@code pair} or {@code book}
 * @param words what follows the name in the sentence that {@code watch} prints
 */
record AlertLine(String kind, String name, Instant minute, String words, boolean isWithdrawn) {
    /** Takes alerts newest first, and returns the latest moves in that order. */
    static List<AlertLine> of(List<AnyBreach> alerts, Set<String> withdrawn) {
        return alerts.stream()
                .collect(Collectors.groupingBy(MoveId::of, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(Board.ALERTS_KEPT)
                .map(move -> ofMove(move, withdrawn))
                .toList();
    }

    private static AlertLine ofMove(List<AnyBreach> move, Set<String> withdrawn) {
        List<AnyBreach> standing =
                move.stream().filter(alert -> !withdrawn.contains(alert.id())).toList();
        AnyBreach first = move.get(0);
        return new AlertLine(
                first.target().kind().label(),
                first.target().name(),
                first.minute(),
                MoveWords.of(standing.isEmpty() ? move : standing).words(),
                standing.isEmpty());
    }
}
