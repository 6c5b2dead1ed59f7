package org.fepls.dashboard;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;

/** A book's profit through one day, and the bounds that its alerts went by, as far as its statuses have shown them. */
final class ProfitPath {
    private final Instant start;

    /** By the minute of the day, and NaN where no status was seen. Floats keep thousands of books small. */
    private final float[] profits;

    private final List<Step> steps = new ArrayList<>();

    record Point(Instant minute, float profit) {}

    /** The bounds from a minute on. A trade can raise them. */
    record Step(Instant from, List<Bound> bounds) {}

    ProfitPath(Instant start, Instant end) {
        this.start = start;
        profits = new float[(int) start.until(end, ChronoUnit.MINUTES)];
        Arrays.fill(profits, Float.NaN);
    }

    /** Returns where the status stands, unless that is outside its day. */
    static Optional<Point> pointOf(BookStatus status) {
        Instant minute = status.getLastMinute();
        return minute == null || minute.isBefore(status.getStart()) || !minute.isBefore(status.getEnd())
                ? Optional.empty()
                : Optional.of(new Point(minute, (float) status.getProfit()));
    }

    boolean isOfDay(BookStatus status) {
        return start.equals(status.getStart());
    }

    void add(BookStatus status) {
        Instant minute = Objects.requireNonNullElse(status.getLastMinute(), Instant.EPOCH);
        long index = start.until(minute, ChronoUnit.MINUTES);
        if (index >= 0 && index < profits.length) {
            profits[(int) index] = (float) status.getProfit();
        }
        List<Bound> bounds = status.getAlertBounds();
        if (!bounds.isEmpty()
                && (steps.isEmpty()
                        || !bounds.equals(steps.get(steps.size() - 1).bounds()))) {
            steps.add(new Step(steps.isEmpty() || index < 0 ? start : minute, bounds));
        }
    }

    List<Point> points() {
        return IntStream.range(0, profits.length)
                .filter(index -> !Float.isNaN(profits[index]))
                .mapToObj(index -> new Point(start.plus(index, ChronoUnit.MINUTES), profits[index]))
                .toList();
    }

    List<Step> steps() {
        return List.copyOf(steps);
    }
}
