package org.fepls.dashboard;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/**
 * How far one measure has got towards its bounds.
 *
 * @param peak null while the market is closed
 * @param change for a fall or a rise, where the price stands now; for a loss, the profit
 * @param limits lowest level first; empty without a forecast
 * @param passed the highest bound that the peak has passed, such as {@code 98% VaR}
 * @param remark what stands in the place of the bounds if there are none
 */
record Gauge(
        String measure,
        @Nullable Figure peak,
        @Nullable Figure change,
        List<Limit> limits,
        @Nullable String passed,
        boolean leansOnPrior,
        @Nullable String remark) {
    static final String NO_FORECAST = "No forecast yet";

    /** A share of the price or an amount of money, as a float to keep thousands of them short, and how it reads. */
    record Figure(float value, String text) {
        static Figure ofSize(double logChange) {
            return new Figure((float) Math.abs(Math.expm1(logChange)), Text.pricePercent(logChange));
        }

        static Figure ofChange(double logChange) {
            return new Figure((float) Math.expm1(logChange), Text.priceChange(logChange));
        }

        static Figure ofMoney(double amount) {
            return new Figure((float) amount, Text.money(amount));
        }

        static Figure ofProfit(double amount) {
            return new Figure((float) amount, Text.profit(amount));
        }
    }

    record Limit(double level, Figure valueAtRisk, String shortfall) {}

    static Gauge of(StatusRow row) {
        PairStatus status = row.status();
        DoubleFunction<Figure> sized = sizing(row.measure(), status.getPeakChange());
        return new Gauge(
                row.measure().label(),
                sized.apply(status.getPeak()),
                status.getChange() == null ? null : Figure.ofChange(status.getChange()),
                limits(status.getBounds(), sized),
                passed(status.getPeak(), status.getBounds()).orElse(null),
                Text.leansOnPrior(status.getPriorWeight()),
                status.getBounds().isEmpty() ? lack(row) : null);
    }

    /** Gives the move since the close, if the symbol has had a price since, and how the last day ended. */
    static Gauge ofClosed(StatusRow row, @Nullable Outcome last) {
        PairStatus status = row.status();
        boolean hasMoved = status.getPreviousDay() != null && status.getChange() != null;
        return new Gauge(
                row.measure().label(),
                null,
                hasMoved ? Figure.ofChange(status.getChange()) : null,
                List.of(),
                null,
                false,
                last == null || last.getChange() == null
                        ? null
                        : Remark.day(last.getDay()) + " ended at " + Text.priceChange(last.getChange()));
    }

    /** Takes the sign of a jump from the day's largest minute, if that is known. */
    static Gauge of(Outcome outcome, @Nullable Double largestMinute) {
        DoubleFunction<Figure> sized = sizing(Measure.parse(outcome.getMeasure()), largestMinute);
        return new Gauge(
                outcome.getMeasure(),
                sized.apply(outcome.getRealized()),
                outcome.getChange() == null ? null : Figure.ofChange(outcome.getChange()),
                limits(outcome.getBounds(), sized),
                passed(outcome.getRealized(), outcome.getBounds()).orElse(null),
                Text.leansOnPrior(outcome.getPriorWeight()),
                null);
    }

    /** Measures a book by the bounds that its alerts go by, or went by until it closed. */
    static Gauge of(BookStatus status, List<Bound> alertBounds) {
        return new Gauge(
                Books.MEASURE,
                Figure.ofMoney(status.getLargestLoss()),
                status.getDay() == null ? null : Figure.ofProfit(status.getProfit()),
                limits(status.getAlertBounds(), Figure::ofMoney),
                passed(status.getLargestLoss(), alertBounds).orElse(null),
                !status.getAlertBounds().isEmpty() && Text.leansOnPrior(status.getPriorWeight()),
                status.getBounds().isEmpty() ? lack(status) : null);
    }

    static Gauge of(LossOutcome outcome) {
        return new Gauge(
                Books.MEASURE,
                Figure.ofMoney(outcome.getRealized()),
                Figure.ofProfit(outcome.getProfit()),
                limits(outcome.getBounds(), Figure::ofMoney),
                passed(outcome.getRealized(), outcome.getBounds()).orElse(null),
                Text.leansOnPrior(outcome.getPriorWeight()),
                null);
    }

    /** Returns the move as a share of the highest level's value at risk, or 0 without a forecast. */
    double shareOfHighest() {
        return peak == null || limits.isEmpty()
                ? 0
                : peak.value() / limits.get(limits.size() - 1).valueAtRisk().value();
    }

    static String lack(StatusRow row) {
        PairStatus status = row.status();
        return row.isWarmingUp() ? warmingUp(status.getSampleSize(), status.getSampleNeeded()) : NO_FORECAST;
    }

    private static String lack(BookStatus status) {
        return switch (status.getState()) {
            case EMPTY -> "Holds nothing";
            case WARMING_UP -> warmingUp(status.getSampleSize(), status.getSampleNeeded());
            case CLOSED -> "At the close of " + Remark.day(status.getDay());
            case MONITORING, UNKNOWN -> NO_FORECAST;
        };
    }

    private static String warmingUp(int days, int daysNeeded) {
        return "Warming up: " + days + " of " + Text.count(daysNeeded, "day");
    }

    /** A jump and its bounds read as its alert has them: as a rise if it was one, and else as a fall. */
    private static DoubleFunction<Figure> sizing(Measure measure, @Nullable Double peakChange) {
        boolean isUp = measure.move() == Move.JUMP ? peakChange != null && peakChange > 0 : measure.move() == Move.RISE;
        return size -> Figure.ofSize(isUp ? size : -size);
    }

    private static Optional<String> passed(double peak, List<Bound> bounds) {
        return bounds.stream()
                .filter(bound -> peak > bound.getValueAtRisk())
                .max(Comparator.comparingDouble(Bound::getLevel))
                .map(bound -> Text.level(bound.getLevel()) + " VaR");
    }

    private static List<Limit> limits(List<Bound> bounds, DoubleFunction<Figure> sized) {
        return bounds.stream()
                .map(bound -> new Limit(
                        bound.getLevel(),
                        sized.apply(bound.getValueAtRisk()),
                        sized.apply(bound.getExpectedShortfall()).text()))
                .toList();
    }
}
