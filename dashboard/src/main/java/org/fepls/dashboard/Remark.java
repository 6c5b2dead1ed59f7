package org.fepls.dashboard;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.jspecify.annotations.Nullable;

/** One thing to say of a pair or a book. The page gives each kind a sign and a colour. */
record Remark(Kind kind, String text) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter OPENING =
            DateTimeFormatter.ofPattern("EEE HH:mm 'UTC'", Locale.ENGLISH).withZone(ZoneOffset.UTC);

    enum Kind {
        PASSED,
        STALLED,
        HELD,
        WAITING,
        WARMING_UP,
        WITHIN,
        NO_FORECAST,
        CLOSED,
        MUTED,
        NEWS,
        LOST,
        INCOMPLETE,
        STALE
    }

    /** Returns what to say of a pair with these measures, most urgent first. */
    static List<Remark> on(List<StatusRow> rows, List<Gauge> gauges) {
        List<Remark> remarks = new ArrayList<>();
        for (Period period : Period.values()) {
            furthestPassed(
                            gauges.stream()
                                    .filter(gauge ->
                                            Measure.parse(gauge.measure()).period() == period),
                            "")
                    .ifPresent(remarks::add);
        }
        hindrance(rows).ifPresent(remarks::add);
        if (remarks.isEmpty()) {
            remarks.add(calm(rows));
        }
        news(rows).ifPresent(remarks::add);
        lostMinutes(rows).ifPresent(remarks::add);
        return remarks;
    }

    /** Returns what to say of a pair between two days, of which the last had these outcomes. */
    static List<Remark> onClosed(List<StatusRow> rows, List<Outcome> lastDay) {
        List<Remark> remarks = new ArrayList<>();
        String when = lastDay.isEmpty() ? "" : " on " + day(lastDay.get(0).getDay());
        furthestPassed(lastDay.stream().map(outcome -> Gauge.of(outcome, null)), when)
                .ifPresent(remarks::add);
        if (remarks.isEmpty() && !lastDay.isEmpty()) {
            remarks.add(new Remark(Kind.WITHIN, "Within VaR" + when));
        } else if (rows.stream().allMatch(StatusRow::isWarmingUp)) {
            remarks.add(calm(rows));
        }
        // A time-out moves a stalled feed on to its next day, though its market may be open.
        remarks.add(
                hindrance(rows).orElseGet(() -> closedUntil(rows.get(0).status().getStart())));
        lostMinutes(rows).ifPresent(remarks::add);
        return remarks;
    }

    static Remark closedUntil(@Nullable Instant opening) {
        return new Remark(Kind.CLOSED, opening == null ? "Closed" : "Closed until " + OPENING.format(opening));
    }

    static Remark mutedUntil(Instant end) {
        return new Remark(Kind.MUTED, "Muted until " + Text.minute(end));
    }

    /** Shows a recent day, such as {@code Mon 5 Feb}. */
    static String day(LocalDate day) {
        return DAY.format(day);
    }

    private static Optional<Remark> furthestPassed(Stream<Gauge> gauges, String when) {
        return gauges.filter(gauge -> gauge.passed() != null)
                .max(Comparator.comparingDouble(Gauge::shareOfHighest))
                .map(gauge -> new Remark(Kind.PASSED, "Passed " + gauge.passed() + when + ": " + gauge.measure()));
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
        return Text.firstFew(rows.stream()
                .flatMap(row -> names.apply(row.status()).stream())
                .distinct()
                .toList());
    }
}
