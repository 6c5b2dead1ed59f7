package org.fepls.dashboard;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/**
 * How far one measure has got towards its bounds.
 *
 * @param change for a fall or a rise, where the price stands now; for a loss, the profit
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
    /** A log change or an amount of money, as a float to keep thousands of them short, and how it reads. */
    record Figure(float value, String text) {}

    record Limit(double level, Figure valueAtRisk, String shortfall) {}

    static Gauge of(StatusRow row) {
        PairStatus status = row.status();
        DoubleFunction<String> shown = size -> Text.bound(row.measure().move(), size);
        Double change = status.getChange();
        return new Gauge(
                row.measure().label(),
                new Figure((float) status.getPeak(), shown.apply(status.getPeak())),
                change == null ? null : new Figure(change.floatValue(), Text.priceChange(change)),
                limits(status.getBounds(), shown),
                passed(row).orElse(null),
                Text.leansOnPrior(status.getPriorWeight()),
                row.isWarmingUp(),
                status.getBounds().isEmpty() ? lack(row) : null);
    }

    /** Measures a book by the bounds that its alerts go by. */
    static Gauge of(BookStatus status) {
        double loss = status.getLargestLoss();
        List<Bound> bounds = status.getAlertBounds();
        return new Gauge(
                Books.MEASURE,
                new Figure((float) loss, Text.money(loss)),
                status.getDay() == null
                        ? null
                        : new Figure((float) status.getProfit(), Text.profit(status.getProfit())),
                limits(bounds, Text::money),
                passed(loss, bounds, true).orElse(null),
                !bounds.isEmpty() && Text.leansOnPrior(status.getPriorWeight()),
                status.getState() == BookState.WARMING_UP,
                status.getBounds().isEmpty() ? lack(status) : null);
    }

    /** Names the highest bound that the period's move has passed, with its multiple as the alerts have it. */
    static Optional<String> passed(StatusRow row) {
        return passed(row.status().getPeak(), row.status().getBounds(), row.measure() != Measure.JUMP);
    }

    /** Returns the move as a share of the highest level's value at risk, or 0 without a forecast. */
    static double shareOfHighest(StatusRow row) {
        return shareOfHighest(row.status().getPeak(), row.status().getBounds());
    }

    static String lack(StatusRow row) {
        PairStatus status = row.status();
        return row.isWarmingUp() ? warmingUp(status.getSampleSize(), status.getSampleNeeded()) : "No forecast yet";
    }

    private static String lack(BookStatus status) {
        return switch (status.getState()) {
            case EMPTY -> "Holds nothing";
            case WARMING_UP -> warmingUp(status.getSampleSize(), status.getSampleNeeded());
            case CLOSED -> "Closed until its next day";
            case MONITORING, UNKNOWN -> "No forecast yet";
        };
    }

    private static String warmingUp(int days, int daysNeeded) {
        return "Warming up: " + days + " of " + Text.count(daysNeeded, "day");
    }

    private static Optional<String> passed(double peak, List<Bound> bounds, boolean hasMultiples) {
        long multiple = hasMultiples ? Long.highestOneBit((long) shareOfHighest(peak, bounds)) : 1;
        return bounds.stream()
                .filter(bound -> peak > bound.getValueAtRisk())
                .max(Comparator.comparingDouble(Bound::getLevel))
                .map(bound -> (multiple > 1 ? multiple + " × " : "") + Text.level(bound.getLevel()) + " VaR");
    }

    private static double shareOfHighest(double peak, List<Bound> bounds) {
        return bounds.isEmpty() ? 0 : peak / bounds.get(bounds.size() - 1).getValueAtRisk();
    }

    private static List<Limit> limits(List<Bound> bounds, DoubleFunction<String> shown) {
        return bounds.stream()
                .map(bound -> new Limit(
                        bound.getLevel(),
                        new Figure((float) bound.getValueAtRisk(), shown.apply(bound.getValueAtRisk())),
                        shown.apply(bound.getExpectedShortfall())))
                .toList();
    }
}
