package org.fepls.dashboard;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A pair's line in the overview, with all its measures.
 *
 * @param day the open day; null while the market is closed
 * @param lastDay the latest day that has a result
 */
record PairLine(
        String name,
        List<Remark> remarks,
        List<Gauge> gauges,
        @Nullable LocalDate day,
        @Nullable LocalDate lastDay,
        @Nullable Instant lastMinute,
        @Nullable Instant lastReceivedAt) {
    /** Takes the latest status of each measure, and the latest outcome of those that bound a day. */
    static PairLine of(List<StatusRow> rows, Map<Measure, Outcome> outcomes) {
        StatusRow newest = Collections.max(
                rows,
                Comparator.comparing(
                        row -> row.status().getLastMinute(), Comparator.nullsFirst(Comparator.naturalOrder())));
        PairStatus status = newest.status();
        LocalDate lastDay = outcomes.values().stream()
                .map(Outcome::getDay)
                .max(Comparator.naturalOrder())
                .orElse(null);
        boolean isClosed = rows.stream().allMatch(StatusRow::isClosed);
        List<Gauge> gauges = rows.stream()
                .map(row -> isClosed ? Gauge.ofClosed(row, outcomes.get(row.measure())) : Gauge.of(row))
                .toList();
        List<Outcome> ofLastDay = outcomes.values().stream()
                .filter(outcome -> outcome.getDay().equals(lastDay))
                .toList();
        return new PairLine(
                status.getPair(),
                isClosed ? Remark.onClosed(rows, ofLastDay) : Remark.on(rows, gauges),
                gauges,
                isClosed ? null : status.getDay(),
                lastDay,
                status.getLastMinute(),
                status.getLastReceivedAt());
    }

    PairLine with(List<Remark> more) {
        List<Remark> all = Stream.concat(remarks.stream(), more.stream()).toList();
        return new PairLine(name, all, gauges, day, lastDay, lastMinute, lastReceivedAt);
    }
}
