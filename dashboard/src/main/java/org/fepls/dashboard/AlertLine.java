package org.fepls.dashboard;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.fepls.avro.Breach;
import org.fepls.display.MoveId;
import org.fepls.display.Text;

/**
 * One move of one pair, with all the measures that it passed in that minute.
 *
 * @param words what follows the pair's name in the sentence that {@code watch} prints
 */
record AlertLine(String pair, Instant minute, String words) {
    /** Takes alerts newest first, and returns the latest moves in that order. */
    static List<AlertLine> of(List<Breach> alerts) {
        return alerts.stream()
                .collect(Collectors.groupingBy(MoveId::of, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .limit(Board.ALERTS_KEPT)
                .map(AlertLine::ofMove)
                .toList();
    }

    private static AlertLine ofMove(List<Breach> move) {
        Breach first = move.get(0);
        return new AlertLine(first.getPair(), first.getMinute(), Text.words(move));
    }
}
