package org.fepls.dashboard;

import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Measure;
import org.jspecify.annotations.Nullable;

/** The latest status of each measure of one pair, and what its last day came to. It never changes, since readers keep it. */
final class PairRows {
    /** The topics show one transaction a moment apart, and a status follows its minute by a few seconds. */
    private static final Duration LEFT_BEHIND_AFTER = Duration.ofMinutes(5);

    static final PairRows NONE = new PairRows(new EnumMap<>(Measure.class), new EnumMap<>(Measure.class), 0);

    private final Map<Measure, StatusRow> byMeasure;
    private final Map<Measure, Outcome> outcomes;
    private final long version;
    private @Nullable PairLine line;

    private PairRows(Map<Measure, StatusRow> byMeasure, Map<Measure, Outcome> outcomes, long version) {
        this.byMeasure = byMeasure;
        this.outcomes = outcomes;
        this.version = version;
    }

    PairRows with(StatusRow row, long newVersion) {
        Map<Measure, StatusRow> rows = new EnumMap<>(byMeasure);
        rows.merge(row.measure(), row, StatusRow::merge);
        return new PairRows(rows, outcomes, newVersion);
    }

    PairRows with(Outcome outcome, long newVersion) {
        Map<Measure, Outcome> latest = new EnumMap<>(outcomes);
        latest.put(Measure.parse(outcome.getMeasure()), outcome);
        return new PairRows(byMeasure, latest, newVersion);
    }

    PairRows without(Measure measure, long newVersion) {
        Map<Measure, StatusRow> rows = new EnumMap<>(byMeasure);
        rows.remove(measure);
        return new PairRows(rows, outcomes, newVersion);
    }

    boolean hasStatus() {
        return !byMeasure.isEmpty();
    }

    Map<Measure, StatusRow> byMeasure() {
        return byMeasure;
    }

    long version() {
        return version;
    }

    /** Is worded when the first browser asks, and once for them all. */
    synchronized PairLine line() {
        if (line == null) {
            line = PairLine.of(atOneMoment(monitored()), outcomes);
        }
        return line;
    }

    /** Leaves out a measure that has been switched off: its last status stays in its topic for good. */
    List<StatusRow> monitored() {
        PairStatus newest = byMeasure.values().stream()
                .map(StatusRow::status)
                .max(Comparator.comparing(PairStatus::getUpdatedAt))
                .orElseThrow();
        return byMeasure.values().stream()
                .filter(row -> !isLeftBehind(row.status(), newest))
                .toList();
    }

    /** A new hour is told at once, and the day only with the next sign of life. Until then the hour before is shown. */
    private static List<StatusRow> atOneMoment(List<StatusRow> rows) {
        return rows.stream()
                .map(row -> rows.stream().anyMatch(row::opensHourAheadOf) ? row.lastUnderWay() : row)
                .toList();
    }

    private static boolean isLeftBehind(PairStatus status, PairStatus newest) {
        return newest.getLastMinute() != null
                && (status.getEnd() == null || !status.getEnd().isAfter(newest.getLastMinute()))
                && status.getUpdatedAt().plus(LEFT_BEHIND_AFTER).isBefore(newest.getUpdatedAt());
    }
}
