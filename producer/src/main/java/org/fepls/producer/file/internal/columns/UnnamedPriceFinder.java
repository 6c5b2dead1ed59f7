package org.fepls.producer.file.internal.columns;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;

/** Picks the close out of columns without names, where their numbers leave no doubt. */
final class UnnamedPriceFinder {
    /** The share of rows that must follow a rule, since vendors' bars have their faults. */
    private static final double NEARLY_ALL = 0.95;
    /** Half of the steps between a price's values, from low to high, go back in time. */
    private static final double MOSTLY = 0.8;

    /** Prices of one minute, or of neighbouring ones, are mostly within this ratio of each other. */
    private static final double NEAR = 1.05;
    /** So many rows without any range say nothing of the rest of the file. */
    private static final int MANY_FLAT_ROWS = 500;

    private final Preview preview;
    private final ToDoubleFunction<TableRow> micros;

    /** In the order of their times. */
    private final List<TableRow> rows;

    UnnamedPriceFinder(Preview preview, TimeColumns time) {
        this.preview = preview;
        Stamp stamp = new Stamp();
        IdentityHashMap<TableRow, Double> times = new IdentityHashMap<>();
        preview.rows().forEach(row -> times.put(row, time.roughMicros(row, stamp)));
        micros = row -> requireNonNull(times.get(row));
        rows = preview.rows().stream()
                .sorted(Comparator.comparingDouble(micros))
                .toList();
    }

    Optional<PriceColumns> find(List<Column> numeric) {
        if (numeric.size() == 1) {
            return Optional.of(PriceColumns.of(numeric.get(0)));
        }
        List<List<Column>> bars = IntStream.rangeClosed(0, numeric.size() - 4)
                .mapToObj(start -> numeric.subList(start, start + 4))
                .filter(this::isBar)
                .toList();
        if (!bars.isEmpty()) {
            boolean hasSecondBar = bars.get(bars.size() - 1).get(0).index()
                    > bars.get(0).get(3).index();
            return hasSecondBar ? Optional.empty() : closeOf(bars.get(0)).map(PriceColumns::of);
        }
        List<Column> prices = numeric.stream().filter(this::wanders).toList();
        if (prices.size() == 1) {
            return Optional.of(PriceColumns.of(prices.get(0)));
        }
        return prices.size() == 2 && isBidAndAsk(prices.get(0), prices.get(1))
                ? Optional.of(PriceColumns.of(prices.stream().map(Column::index).toList()))
                : Optional.empty();
    }

    /** Tells whether the four columns are an open, a high, a low and a close, in some order. */
    private boolean isBar(List<Column> four) {
        return four.stream().allMatch(column -> areNear(column, four.get(0)))
                && four.stream().anyMatch(column -> bounds(column, four, 1))
                && four.stream().anyMatch(column -> bounds(column, four, -1));
    }

    private Optional<Column> closeOf(List<Column> four) {
        if (four.stream().allMatch(column -> breaches(column, four, 1) == 0)) {
            return rows.size() < MANY_FLAT_ROWS ? Optional.of(four.get(3)) : Optional.empty();
        }
        // The middle two are tried first, since nearly all vendors write open, high, low, close.
        List<Column> usualFirst = Stream.of(1, 2, 3, 0).map(four::get).toList();
        Column high = Collections.min(usualFirst, Comparator.comparingLong(column -> breaches(column, four, 1)));
        Column low = Collections.min(
                usualFirst.stream().filter(column -> !column.equals(high)).toList(),
                Comparator.comparingLong(column -> breaches(column, four, -1)));
        List<Column> ends = four.stream()
                .filter(column -> !column.equals(high) && !column.equals(low))
                .toList();
        // A bar opens where the one before it closed.
        double forwards = mismatch(ends.get(0), ends.get(1));
        double backwards = mismatch(ends.get(1), ends.get(0));
        boolean isTelling = rows.size() >= 10;
        if (isTelling && backwards < forwards / 2) {
            return Optional.of(ends.get(0));
        }
        boolean isUsual = ends.equals(List.of(four.get(0), four.get(3)));
        return isUsual || (isTelling && forwards < backwards / 2) ? Optional.of(ends.get(1)) : Optional.empty();
    }

    /** Sums the distances from each bar's close to the next one's open. */
    private double mismatch(Column open, Column close) {
        double sum = 0;
        for (int index = 1; index < rows.size(); index++) {
            double closed = close.number(rows.get(index - 1));
            double opened = open.number(rows.get(index));
            sum += isNear(opened, closed) ? Math.abs(opened - closed) : 0;
        }
        return sum;
    }

    private boolean bounds(Column column, List<Column> four, int side) {
        return breaches(column, four, side) <= (1 - NEARLY_ALL) * rows.size();
    }

    /** Counts the rows in which another of the four is above the column, for side 1, or below it, for -1. */
    private long breaches(Column column, List<Column> four, int side) {
        return rows.stream()
                .filter(row -> four.stream().anyMatch(other -> side * (other.number(row) - column.number(row)) > 0))
                .count();
    }

    /** Tells whether the column moves as a price does: in small steps, and not only upwards as a counter. */
    private boolean wanders(Column column) {
        int near = 0;
        boolean rises = false;
        boolean falls = false;
        for (int index = 1; index < rows.size(); index++) {
            double before = column.number(rows.get(index - 1));
            double now = column.number(rows.get(index));
            near += isNear(before, now) ? 1 : 0;
            rises |= now > before;
            falls |= now < before;
        }
        return near >= NEARLY_ALL * (rows.size() - 1)
                && (column.isBare() ? rises && falls && !isCounter(column) : rises || falls);
    }

    /** Trades are numbered as time goes, though those of one moment may stand in any order. */
    private boolean isCounter(Column column) {
        double[] minutes = rows.stream()
                .sorted(Comparator.comparingDouble(column::number))
                .mapToDouble(row -> Math.floor(micros.applyAsDouble(row) / Stamp.MICROS_PER_MINUTE))
                .toArray();
        long inOrder = IntStream.range(1, minutes.length)
                .filter(index -> minutes[index] >= minutes[index - 1])
                .count();
        return column.distinctCount() >= NEARLY_ALL * rows.size() && inOrder >= MOSTLY * (rows.size() - 1);
    }

    private boolean isBidAndAsk(Column bid, Column ask) {
        return bounds(bid, List.of(ask), -1) && areNear(bid, ask);
    }

    private boolean areNear(Column one, Column other) {
        return preview.mostRows(row -> isNear(one.number(row), other.number(row)));
    }

    private static boolean isNear(double one, double other) {
        return one > 0 && one < NEAR * other && other < NEAR * one;
    }
}
