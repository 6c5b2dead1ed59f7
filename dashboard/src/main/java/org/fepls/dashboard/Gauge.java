package org.fepls.dashboard;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fepls.avro.Bound;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.jspecify.annotations.Nullable;

/**
 * How far one measure has got towards its bounds.
 *
 * @param change for a fall or a rise, where the price stands now
 * @param limits lowest level first; empty without a forecast
 * @param passed the highest bound that the peak has passed, such as {@code 98% VaR}
 * @param lack why there is no forecast
 */
record Gauge(
        String measure,
        Figure peak,
        @Nullable Figure change,
        List<Limit> limits,
        @Nullable String passed,
        boolean leansOnPrior,
        boolean warmingUp,
        @Nullable String lack) {
    /** A log change, as a float to keep thousands of them short, and how it reads in percent of the price. */
    record Figure(float log, String text) {}

    record Limit(double level, Figure valueAtRisk, String shortfall) {}

    static Gauge of(StatusRow row) {
        PairStatus status = row.status();
        Move move = row.measure().move();
        Double change = status.getChange();
        return new Gauge(
                row.measure().label(),
                sizeOf(move, status.getPeak()),
                change == null ? null : new Figure(change.floatValue(), Text.priceChange(change)),
                status.getBounds().stream()
                        .map(bound -> new Limit(
                                bound.getLevel(),
                                sizeOf(move, bound.getValueAtRisk()),
                                Text.bound(move, bound.getExpectedShortfall())))
                        .toList(),
                passed(row).orElse(null),
                Text.leansOnPrior(status.getPriorWeight()),
                row.isWarmingUp(),
                status.getBounds().isEmpty() ? lack(row) : null);
    }

    /** Names the highest bound that the period's move has passed, with its multiple as the alerts have it. */
    static Optional<String> passed(StatusRow row) {
        long multiple = row.measure() == Measure.JUMP ? 1 : Long.highestOneBit((long) shareOfHighest(row));
        return row.status().getBounds().stream()
                .filter(bound -> row.status().getPeak() > bound.getValueAtRisk())
                .max(Comparator.comparingDouble(Bound::getLevel))
                .map(bound -> (multiple > 1 ? multiple + " × " : "") + Text.level(bound.getLevel()) + " VaR");
    }

    /** Returns the move as a share of the highest level's value at risk, or 0 without a forecast. */
    static double shareOfHighest(StatusRow row) {
        List<Bound> bounds = row.status().getBounds();
        return bounds.isEmpty()
                ? 0
                : row.status().getPeak() / bounds.get(bounds.size() - 1).getValueAtRisk();
    }

    static String lack(StatusRow row) {
        PairStatus status = row.status();
        return row.isWarmingUp()
                ? "Warming up: " + status.getSampleSize() + " of " + Text.count(status.getSampleNeeded(), "day")
                : "No forecast yet";
    }

    private static Figure sizeOf(Move move, double size) {
        return new Figure((float) size, Text.bound(move, size));
    }
}
