package org.fepls.ingest.kafka;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.fepls.display.Text;
import org.fepls.ingest.read.Rejection;
import org.fepls.ingest.read.UnusableException;
import org.fepls.stream.kafka.internal.runtime.RejectedRecords;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one processor's unusable records to the rejected topic, counts them, and logs one now and then. */
final class Rejecter {
    private static final Logger LOG = LoggerFactory.getLogger(Rejecter.class);
    private static final Duration WARNING_INTERVAL = Duration.ofMinutes(1);

    private final ProcessorContext<byte[], byte[]> context;
    private final String sink;
    private final IngestMeters meters;
    private final Map<Rejection, Long> warnedAtMillis = new EnumMap<>(Rejection.class);

    Rejecter(ProcessorContext<byte[], byte[]> context, String sink, IngestMeters meters) {
        this.context = context;
        this.sink = sink;
        this.meters = meters;
    }

    /** The count is that of the records which this one stands for. */
    void reject(byte @Nullable [] key, byte @Nullable [] value, String place, int count, UnusableException why) {
        long nowMillis = context.currentSystemTimeMs();
        context.forward(RejectedRecords.of(key, value, why.reason().label(), why.detail(), place, nowMillis), sink);
        meters.rejected(why.reason()).increment(count);
        if (nowMillis - warnedAtMillis.getOrDefault(why.reason(), 0L) >= WARNING_INTERVAL.toMillis()) {
            warnedAtMillis.put(why.reason(), nowMillis);
            LOG.warn("Rejected {} as {}: {}.", place, why.reason().label(), Text.plain(why.detail()));
        }
    }
}
