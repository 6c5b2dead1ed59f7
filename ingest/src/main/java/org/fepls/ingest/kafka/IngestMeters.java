package org.fepls.ingest.kafka;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import org.fepls.ingest.read.Rejection;

/** The counters of ingest, each of which is there from the start. docs/ingest.md says what they mean. */
final class IngestMeters {
    final Counter records;
    final Counter minutes;
    final Counter deletions;
    final Counter inHistory;
    final Counter threadRestarts;
    private final Map<Rejection, Counter> rejected = new EnumMap<>(Rejection.class);

    IngestMeters(MeterRegistry registry) {
        records = registry.counter("fepls.ingest.records");
        minutes = registry.counter("fepls.ingest.minutes");
        deletions = registry.counter("fepls.dropped", "reason", "deletion");
        inHistory = registry.counter("fepls.dropped", "reason", "in-history");
        threadRestarts = registry.counter("fepls.thread.restarts");
        for (Rejection reason : Rejection.values()) {
            rejected.put(reason, registry.counter("fepls.rejected", "reason", reason.label()));
        }
    }

    Counter rejected(Rejection reason) {
        return requireNonNull(rejected.get(reason));
    }
}
