package org.fepls.report.explain;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.fepls.avro.MinuteReturn;
import org.fepls.display.MoveSoFar;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;

/** A symbol's input by minute. Each has the first record that moved its price, as in the monitor. */
final class InputPath {
    private final NavigableMap<Instant, MinuteReturn> minutes = new TreeMap<>();

    InputPath(List<MinuteReturn> records) {
        records.stream()
                .filter(record -> Double.isFinite(step(record)))
                .forEach(record -> minutes.putIfAbsent(record.getMinute(), record));
    }

    /** Returns a measure's move from one minute to another, inclusive, or nothing if there is no bar between them. */
    Optional<MoveSoFar> move(Measure measure, Instant first, Instant last) {
        List<MinuteReturn> bars = minutes.subMap(first, true, last, true).values().stream()
                .filter(bar -> countsBreaks(measure) || bar.getLogReturn() != null)
                .toList();
        if (bars.isEmpty()) {
            return Optional.empty();
        }
        if (measure.move() == Move.JUMP) {
            MinuteReturn largest = Collections.max(bars, Comparator.comparingDouble(bar -> Math.abs(step(bar))));
            return Optional.of(new MoveSoFar(largest.getMinute(), step(largest), largest.getClose()));
        }
        MinuteReturn latest = bars.get(bars.size() - 1);
        double change = bars.stream().mapToDouble(InputPath::step).sum();
        return Optional.of(new MoveSoFar(latest.getMinute(), change, latest.getClose()));
    }

    /** Tells whether the measure counts gaps, and what happens between two days. */
    static boolean countsBreaks(Measure measure) {
        return measure.period() == Period.DAY && measure.move() != Move.JUMP;
    }

    private static double step(MinuteReturn bar) {
        Double step = bar.getLogReturn() == null ? bar.getGapReturn() : bar.getLogReturn();
        return step == null ? Double.NaN : step;
    }
}
