package org.fepls.dashboard;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fepls.avro.PairStatus;
import org.jspecify.annotations.Nullable;

/** A pair's line in the overview, with all its measures. */
record PairLine(
        String name,
        List<Remark> remarks,
        List<Gauge> gauges,
        @Nullable Instant lastMinute,
        @Nullable Instant lastReceivedAt) {
    static PairLine of(List<StatusRow> rows) {
        PairStatus newest = Collections.max(
                rows.stream().map(StatusRow::status).toList(),
                Comparator.comparing(PairStatus::getLastMinute, Comparator.nullsFirst(Comparator.naturalOrder())));
        return new PairLine(
                newest.getPair(),
                Remark.on(rows),
                rows.stream().map(Gauge::of).toList(),
                newest.getLastMinute(),
                newest.getLastReceivedAt());
    }
}
