package org.fepls.dashboard;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fepls.avro.Breach;
import org.fepls.display.MoveId;
import org.fepls.display.Text;

/**
 * One move of one pair, with all the measures that it passed in that minute.
 *
 * @param words what follows the pair's name in the sentence that {@code watch} prints
 */
record AlertLine(String pair, Instant minute, String words, boolean isWithdrawn) {
    /** Takes alerts newest first, and returns the latest moves in that order. */
    static List<AlertLine> of(List<Breach> alerts, Set<String> withdrawn) {
        return alerts.stream()
                .collect(Collectors.groupingBy(MoveId::of, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(Board.ALERTS_KEPT)
                .map(move -> ofMove(move, withdrawn))
                .toList();
    }

    private static AlertLine ofMove(List<Breach> move, Set<String> withdrawn) {
        List<Breach> standing = move.stream()
                .filter(alert -> !withdrawn.contains(alert.getId()))
                .toList();
        Breach first = move.get(0);
        return new AlertLine(
                first.getPair(),
                first.getMinute(),
                Text.words(standing.isEmpty() ? move : standing),
                standing.isEmpty());
    }
}
