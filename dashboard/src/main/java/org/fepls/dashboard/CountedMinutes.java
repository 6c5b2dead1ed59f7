package org.fepls.dashboard;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.InputLimits;
import org.jspecify.annotations.Nullable;

/** The input records of one symbol that the monitor has counted in a period, and the path that they make. */
final class CountedMinutes {
    /** By minute. A minute has one return and one gap at most: the first of each, as in the monitor. */
    private final SortedMap<Instant, Double> returns = new TreeMap<>();

    private final SortedMap<Instant, Double> gaps = new TreeMap<>();

    record Return(Instant minute, double logReturn) {}

    /** The log change from the previous close to the end of a bar. */
    record Point(Instant minute, double change) {}

    /** Takes the records in the order of their arrival, and keeps those from one minute to another, inclusive. */
    CountedMinutes(List<MinuteReturn> records, Instant first, Instant last) {
        for (MinuteReturn record : records) {
            Instant minute = record.getMinute().truncatedTo(ChronoUnit.MINUTES);
            if (!minute.isBefore(first)
                    && !minute.isAfter(last)
                    && isPossible(record.getLogReturn())
                    && isPossible(record.getGapReturn())) {
                keepFirst(returns, minute, record.getLogReturn());
                keepFirst(gaps, minute, record.getGapReturn());
            }
        }
    }

    /** Returns those up to a size, in time order. One beyond the period's peak has been rejected, or not yet seen. */
    List<Return> returnsUpTo(double size) {
        return returns.entrySet().stream()
                .filter(minute -> Math.abs(minute.getValue()) <= size)
                .map(minute -> new Return(minute.getKey(), minute.getValue()))
                .toList();
    }

    /**
     * Returns the path that ends at the monitor's own figure. Traced backwards from there, its first bar has all that
     * happened since the previous close, with no need to know the symbol's hours.
     */
    List<Point> pathTo(double lastChange) {
        TreeMap<Instant, Double> steps = new TreeMap<>(returns);
        gaps.forEach((minute, gap) -> steps.merge(minute, gap, Double::sum));
        Deque<Point> path = new ArrayDeque<>();
        double change = lastChange;
        for (Map.Entry<Instant, Double> step : steps.descendingMap().entrySet()) {
            path.addFirst(new Point(step.getKey(), change));
            change -= step.getValue();
        }
        return List.copyOf(path);
    }

    private static boolean isPossible(@Nullable Double logChange) {
        return logChange == null || Math.abs(logChange) <= InputLimits.MAX_LOG_RETURN;
    }

    private static void keepFirst(Map<Instant, Double> byMinute, Instant minute, @Nullable Double logChange) {
        if (logChange != null) {
            byMinute.putIfAbsent(minute, logChange);
        }
    }
}
