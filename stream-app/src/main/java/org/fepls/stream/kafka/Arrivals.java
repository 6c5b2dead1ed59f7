package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.avro.MinuteReturn;
import org.fepls.stream.day.Arrival;

/** Reads what the app's own headers say of an input record. */
final class Arrivals {
    private Arrivals() {}

    static Arrival of(MinuteReturn minute, Record<byte[], byte[]> record) {
        return of(minute, record.value(), record.timestamp(), record.headers());
    }

    static Arrival of(MinuteReturn minute, byte[] original, long timestampMillis, Headers headers) {
        Arrival arrival = Arrival.of(minute, receivedAt(timestampMillis, headers), original);
        boolean isTimeOut = minute.getLogReturn() == null && headers.lastHeader(RecordHeaders.TIME_OUT) != null;
        return isTimeOut ? arrival.asTimeOut() : arrival;
    }

    private static Instant receivedAt(long timestampMillis, Headers headers) {
        Header first = headers.lastHeader(RecordHeaders.FIRST_RECEIVED);
        String millis = first == null || first.value() == null ? "" : new String(first.value(), UTF_8);
        return Instant.ofEpochMilli(
                !millis.isEmpty() && millis.matches("\\d{1,18}")
                        ? Math.min(Long.parseLong(millis), timestampMillis)
                        : timestampMillis);
    }
}
