package org.fepls.dashboard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.schemas.Period;

/** One thing to say of a pair or a book. The page gives each kind a sign and a colour. */
record Remark(Kind kind, String text) {
    enum Kind {
        PASSED,
        STALLED,
        HELD,
        WAITING,
        WARMING_UP,
        WITHIN,
        NO_FORECAST,
        NEWS,
        LOST,
        INCOMPLETE,
        STALE
    }

    /** Returns what to say of a pair with these measures, most urgent first. */
    static List<Remark> on(List<StatusRow> rows) {
        List<Remark> remarks = new ArrayList<>();
        for (Period period : Period.values()) {
            furthestPassed(only(period, rows)).ifPresent(remarks::add);
        }
        hindrance(rows).ifPresent(remarks::add);
        if (remarks.isEmpty()) {
            remarks.add(calm(rows));
        }
        news(rows).ifPresent(remarks::add);
        lostMinutes(rows).ifPresent(remarks::add);
        return remarks;
    }

    private static Optional<Remark> furthestPassed(List<StatusRow> rows) {
        return rows.stream()
                .sorted(Comparator.comparingDouble(Gauge::shareOfHighest).reversed())
                .flatMap(row -> Gauge.passed(row).stream()
                        .map(bound -> new Remark(
                                Kind.PASSED,
                                "Passed " + bound + ": " + row.measure().label())))
                .findFirst();
    }

    private static Optional<Remark> hindrance(List<StatusRow> rows) {
        String silent = joined(rows, PairStatus::getSilent);
        String awaited = joined(rows, PairStatus::getWaitingFor);
        if (!silent.isEmpty()) {
            return Optional.of(new Remark(Kind.STALLED, "Stalled: nothing from " + silent));
        }
        if (awaited.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                rows.stream().anyMatch(row -> row.status().getHeldDays() > 0)
                        ? new Remark(Kind.HELD, "Alerts held: waiting for " + awaited)
                        : new Remark(Kind.WAITING, "Waiting for " + awaited));
    }

    private static Remark calm(List<StatusRow> rows) {
        if (rows.stream().anyMatch(row -> !row.status().getBounds().isEmpty())) {
            return new Remark(Kind.WITHIN, "Within VaR");
        }
        StatusRow soonest = Collections.max(rows, Comparator.comparingDouble(Remark::warmth));
        return new Remark(soonest.isWarmingUp() ? Kind.WARMING_UP : Kind.NO_FORECAST, Gauge.lack(soonest));
    }

    private static double warmth(StatusRow row) {
        return (double) row.status().getSampleSize() / row.status().getSampleNeeded();
    }

    private static Optional<Remark> news(List<StatusRow> rows) {
        String thisHour = joined(only(Period.HOUR, rows), PairStatus::getEvents);
        String today = joined(only(Period.DAY, rows), PairStatus::getEvents);
        if (!thisHour.isEmpty()) {
            return Optional.of(new Remark(Kind.NEWS, "News this hour: " + thisHour));
        }
        return today.isEmpty() ? Optional.empty() : Optional.of(new Remark(Kind.NEWS, "News today: " + today));
    }

    private static Optional<Remark> lostMinutes(List<StatusRow> rows) {
        return rows.stream()
                .map(StatusRow::status)
                .filter(status -> status.getLostMinutes() > 0)
                .max(Comparator.comparingLong(PairStatus::getLostMinutes))
                .map(status -> new Remark(
                        Kind.LOST,
                        "Lost " + Text.count(status.getLostMinutes(), "minute") + " so far. The latest: "
                                + status.getLastLoss()));
    }

    private static List<StatusRow> only(Period period, List<StatusRow> rows) {
        return rows.stream().filter(row -> row.measure().period() == period).toList();
    }

    private static String joined(List<StatusRow> rows, Function<PairStatus, List<String>> names) {
        return rows.stream()
                .flatMap(row -> names.apply(row.status()).stream())
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
