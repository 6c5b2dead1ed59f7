package org.fepls.stream.kafka.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.schemas.InputLimits;
import org.jspecify.annotations.Nullable;

/** Makes the records of the topic {@code rejected}. */
public final class RejectedRecords {
    public static final String REASON = "fepls.reason";
    public static final String DETAIL = "fepls.detail";
    public static final String SOURCE = "fepls.source";

    private RejectedRecords() {}

    /** Returns the record with headers that say why it was rejected, and where it stood. */
    public static Record<byte[], byte[]> of(
            byte @Nullable [] key,
            byte @Nullable [] value,
            String reason,
            String detail,
            @Nullable String source,
            long nowMillis) {
        Record<byte[], byte[]> record =
                new Record<>(InputLimits.cutToSize(key), InputLimits.cutToSize(value), nowMillis);
        Headers headers = record.headers();
        headers.add(REASON, reason.getBytes(UTF_8));
        headers.add(DETAIL, InputLimits.cutToSize(detail.getBytes(UTF_8)));
        if (source != null) {
            headers.add(SOURCE, source.getBytes(UTF_8));
        }
        return record;
    }
}
