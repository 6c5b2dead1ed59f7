package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Why a symbol's events to a pair begin afresh. It is the header of a record between the stages that has no events. */
enum Restart {
    RETOLD,
    FORGOTTEN;

    private static final String KEY = "fepls.restart";

    static @Nullable Restart of(Headers headers) {
        Header header = headers.lastHeader(KEY);
        return header == null ? null : valueOf(new String(header.value(), UTF_8));
    }

    void addTo(Headers headers) {
        headers.add(KEY, name().getBytes(UTF_8));
    }
}
