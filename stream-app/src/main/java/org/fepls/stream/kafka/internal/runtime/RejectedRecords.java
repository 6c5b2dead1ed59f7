package org.fepls.stream.kafka.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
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
        Record<byte[], byte[]> record = new Record<>(withinLimit(key), withinLimit(value), nowMillis);
        Headers headers = record.headers();
        headers.add(REASON, reason.getBytes(UTF_8));
        headers.add(DETAIL, withinLimit(detail.getBytes(UTF_8)));
        if (source != null) {
            headers.add(SOURCE, source.getBytes(UTF_8));
        }
        return record;
    }

    /** A record that the broker only just took would not fit again with headers, and that would stop the stream. */
    public static byte @Nullable [] withinLimit(byte @Nullable [] bytes) {
        return bytes == null || bytes.length <= InputLimits.MAX_RECORD_BYTES
                ? bytes
                : Arrays.copyOf(bytes, InputLimits.MAX_RECORD_BYTES);
    }
}
