package org.fepls.report.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.fepls.avro.Bound;

/**
 * A day's bound at one level, carried over several days by the root of their count, and how that has fared.
 *
 * @param spans the runs of so many days in the history, one from each day that was forecast
 * @param passed those in which the move went past the bound of their first day
 */
public record LongerBound(int days, Bound bound, int spans, int passed) {
    /** What a day came to, counted against the holder: its worst point, which is at least 0, and its end. */
    record Day(double worst, double end) {}

    /**
     * Returns one for each of the next day's bounds.
     *
     * @param forecast the bounds of the past usable days, which are the ones that count as days
     * @param moves those days and any thin ones between them
     */
    static List<LongerBound> of(
            int days,
            List<Bound> next,
            NavigableMap<LocalDate, List<Bound>> forecast,
            NavigableMap<LocalDate, Day> moves) {
        double factor = Math.sqrt(days);
        List<LocalDate> dates = List.copyOf(forecast.keySet());
        List<List<Bound>> bounds = List.copyOf(forecast.values());
        double[] worst = IntStream.rangeClosed(0, dates.size() - days)
                .mapToDouble(first -> worstOf(moves.subMap(dates.get(first), true, dates.get(first + days - 1), true)
                        .values()))
                .toArray();
        List<LongerBound> longer = new ArrayList<>();
        for (int level = 0; level < next.size(); level++) {
            int passed = 0;
            for (int first = 0; first < worst.length; first++) {
                passed += worst[first] > factor * bounds.get(first).get(level).getValueAtRisk() ? 1 : 0;
            }
            Bound day = next.get(level);
            Bound bound = new Bound(day.getLevel(), factor * day.getValueAtRisk(), factor * day.getExpectedShortfall());
            longer.add(new LongerBound(days, bound, worst.length, passed));
        }
        return longer;
    }

    private static double worstOf(Collection<Day> span) {
        double soFar = 0;
        double worst = 0;
        for (Day day : span) {
            worst = Math.max(worst, soFar + day.worst());
            soFar += day.end();
        }
        return worst;
    }
}
