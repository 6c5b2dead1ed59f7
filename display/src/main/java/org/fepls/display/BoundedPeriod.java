package org.fepls.display;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Bound;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Period;
import org.jspecify.annotations.Nullable;

/**
 * What the forecasts, statuses and outcomes of pairs and books have in common. A figure that a record lacks is NaN.
 *
 * @param start null in the records of the first release, which had only days
 * @param exposure a book's gross exposure, and 1 for a pair
 * @param realized the measure's move in the whole period
 * @param size how far the period went in either direction, for a unit of exposure
 */
record BoundedPeriod(
        LocalDate day,
        @Nullable Instant start,
        String model,
        List<Bound> bounds,
        double score,
        double exposure,
        double realized,
        double size,
        List<String> news,
        double priorWeight) {

    /** Returns nothing for a record that has no bounds. */
    static Optional<BoundedPeriod> of(SpecificRecord record) {
        if (record instanceof Outcome outcome) {
            return Optional.of(of(outcome));
        } else if (record instanceof Forecast forecast) {
            return Optional.of(of(forecast));
        } else if (record instanceof PairStatus status && status.getScore() != null) {
            return Optional.of(of(status));
        } else if (record instanceof LossOutcome outcome) {
            return Optional.of(of(outcome));
        } else if (record instanceof LossForecast forecast) {
            return Optional.of(of(forecast));
        }
        return Optional.empty();
    }

    static BoundedPeriod of(Forecast forecast) {
        return new BoundedPeriod(
                forecast.getDay(),
                forecast.getStart(),
                forecast.getModel(),
                forecast.getBounds(),
                forecast.getScore(),
                1,
                Double.NaN,
                Double.NaN,
                forecast.getEvents(),
                forecast.getPriorWeight());
    }

    static BoundedPeriod of(LossForecast forecast) {
        double gross = forecast.getContributions().stream()
                .mapToDouble(part -> Math.abs(part.getExposure()))
                .sum();
        return new BoundedPeriod(
                forecast.getDay(),
                forecast.getStart(),
                "",
                forecast.getBounds(),
                Double.NaN,
                gross,
                Double.NaN,
                Double.NaN,
                forecast.getEvents(),
                forecast.getPriorWeight());
    }

    static BoundedPeriod of(Breach alert) {
        Bound bound = new Bound(alert.getLevel(), alert.getValueAtRisk(), alert.getExpectedShortfall());
        return new BoundedPeriod(
                alert.getDay(),
                alert.getStart(),
                alert.getModel(),
                List.of(bound),
                Double.NaN,
                1,
                Double.NaN,
                Double.NaN,
                alert.getEvents(),
                alert.getPriorWeight());
    }

    static BoundedPeriod of(LossBreach alert) {
        Bound bound = new Bound(alert.getLevel(), alert.getValueAtRisk(), alert.getExpectedShortfall());
        return new BoundedPeriod(
                alert.getDay(),
                alert.getStart(),
                "",
                List.of(bound),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                List.of(),
                alert.getPriorWeight());
    }

    private static BoundedPeriod of(PairStatus status) {
        return new BoundedPeriod(
                status.getDay(),
                status.getStart(),
                status.getModel(),
                status.getBounds(),
                status.getScore(),
                1,
                Double.NaN,
                Double.NaN,
                status.getEvents(),
                status.getPriorWeight());
    }

    private static BoundedPeriod of(Outcome outcome) {
        double size = Math.max(outcome.getRealized(), Math.abs(requireNonNullElse(outcome.getChange(), 0.0)));
        return new BoundedPeriod(
                outcome.getDay(),
                outcome.getStart(),
                outcome.getModel(),
                outcome.getBounds(),
                outcome.getScore(),
                1,
                outcome.getRealized(),
                size,
                outcome.getEvents(),
                outcome.getPriorWeight());
    }

    private static BoundedPeriod of(LossOutcome outcome) {
        double gross = outcome.getGrossExposure();
        double size = Math.max(outcome.getRealized(), Math.abs(outcome.getProfit())) / gross;
        return new BoundedPeriod(
                outcome.getDay(),
                outcome.getStart(),
                "",
                outcome.getBounds(),
                Double.NaN,
                gross,
                outcome.getRealized(),
                size,
                List.of(),
                outcome.getPriorWeight());
    }

    /** Returns a time that tells it from the other periods of its kind, and orders them. */
    Instant place(Period period) {
        return period == Period.HOUR
                ? requireNonNull(start)
                : day.atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    boolean isClosed() {
        return !Double.isNaN(realized);
    }

    /** Returns NaN at a level that it was not forecast at. */
    double valueAtRisk(double level) {
        return bounds.stream()
                .filter(bound -> bound.getLevel() == level)
                .mapToDouble(Bound::getValueAtRisk)
                .findFirst()
                .orElse(Double.NaN);
    }
}
