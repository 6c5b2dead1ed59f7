package org.fepls.producer.file.internal.bars;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fepls.producer.InputException;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.columns.Layout;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a table that is sorted by a column of symbols which its first rows did not show. Such a column takes another
 * value, and then the price leaps, or times come again with other prices.
 */
final class HiddenSymbols {
    /** Two downloads that overlap may differ in the hour at their edge. */
    private static final int MAX_DIFFERING_HOURS = 1;

    private static final double LEAP = 0.25;
    private static final double LEAP_BACK_IN_TIME = 0.02;
    private static final long MICROS_PER_HOUR = 60 * Stamp.MICROS_PER_MINUTE;

    private final String name;
    private final Layout layout;
    private final Map<Hour, Opening> openings = new HashMap<>();
    private @Nullable Series only;
    private @Nullable Hour hour;
    private List<String> labels = List.of();
    private double lastValue;
    private long lastMicroOfDay;
    private boolean isWatching;
    private int differingHours;

    private record Hour(WrittenDate date, long ofDay) {}

    /** An hour's first row: what it has in the steady columns, and its price or return. */
    private record Opening(List<String> labels, double value) {}

    HiddenSymbols(String name, Layout layout) {
        this.name = name;
        this.layout = layout;
        isWatching = !layout.steadyColumns().isEmpty();
    }

    void see(TableRow row, Stamp stamp, Series series, double value) {
        // A table that has shown several symbols hides none.
        isWatching &= only == null || only.equals(series);
        only = series;
        if (!isWatching) {
            return;
        }
        long ofDay = stamp.microOfDay() / MICROS_PER_HOUR;
        boolean isSameHour = hour != null && hour.ofDay == ofDay && hour.date.equals(stamp.date());
        double step = layout.values() == Values.PRICES ? Math.abs(value - lastValue) / Math.min(value, lastValue) : 0;
        boolean isLeap = step > (isSameHour && stamp.microOfDay() < lastMicroOfDay ? LEAP_BACK_IN_TIME : LEAP);
        if (!isSameHour || isLeap) {
            List<String> now = layout.steadyColumns().stream().map(row::field).toList();
            if (isLeap && hour != null && !now.equals(labels) && isNew(now)) {
                throw refusal(row, labels, now);
            }
            labels = now;
        }
        if (!isSameHour) {
            hour = new Hour(stamp.date(), ofDay);
            Opening before = openings.putIfAbsent(hour, new Opening(labels, value));
            if (before != null
                    && !before.labels.equals(labels)
                    && before.value != value
                    && ++differingHours > MAX_DIFFERING_HOURS) {
                throw refusal(row, before.labels, labels);
            }
        }
        lastValue = value;
        lastMicroOfDay = stamp.microOfDay();
    }

    /** A session's name comes back each day, also after a split. */
    private boolean isNew(List<String> now) {
        return openings.values().stream().noneMatch(opening -> opening.labels.equals(now));
    }

    private InputException refusal(TableRow row, List<String> before, List<String> now) {
        int differing = IntStream.range(0, now.size())
                .filter(index -> !now.get(index).equals(before.get(index)))
                .findFirst()
                .orElseThrow();
        int column = layout.steadyColumns().get(differing);
        return new InputException(name + ", line " + row.line() + ": "
                + Excerpt.of(layout.preview().label(column)) + " has "
                + Excerpt.of(before.get(differing)) + " and " + Excerpt.of(now.get(differing))
                + ", whose prices do not fit together. If those are symbols, give --symbol-column "
                + (column + 1)
                + ". If the file is of one instrument, give --symbol-column none.");
    }
}
