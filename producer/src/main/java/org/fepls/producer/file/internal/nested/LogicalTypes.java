package org.fepls.producer.file.internal.nested;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Turns the logical types of Avro, Kafka Connect and Debezium into the text that a file would have. */
public final class LogicalTypes {
    private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();
    private static final int MAX_DECIMAL_BYTES = 32;

    private LogicalTypes() {}

    /** Writes out a number that may be a stamp, which an exponent would hide. */
    public static String number(double value) {
        return value >= 1e7 && value < 1e19 ? BigDecimal.valueOf(value).toPlainString() : Double.toString(value);
    }

    /** Takes the Base64 of a decimal's unscaled integer. */
    public static String decimal(String base64, int scale) {
        return decimal(Base64.getDecoder().decode(base64), scale);
    }

    /** Takes a decimal's unscaled integer, big-endian. */
    public static String decimal(byte[] unscaled, int scale) {
        if (unscaled.length > MAX_DECIMAL_BYTES) {
            throw new IllegalArgumentException("too long for a price");
        }
        return new BigDecimal(new BigInteger(unscaled), scale).toString();
    }

    /** Returns the decoder of a count that is a date or a time without a zone. Stamps since 1970 in UTC need none. */
    public static Optional<UnaryOperator<String>> ofTime(String type) {
        return Optional.ofNullable(
                switch (type) {
                    case "date", "org.apache.kafka.connect.data.Date", "io.debezium.time.Date" ->
                        days -> LocalDate.ofEpochDay(Long.parseLong(days)).toString();
                    case "time-millis", "org.apache.kafka.connect.data.Time", "io.debezium.time.Time" ->
                        clock(ChronoUnit.MILLIS);
                    case "time-micros", "io.debezium.time.MicroTime" -> clock(ChronoUnit.MICROS);
                    case "io.debezium.time.NanoTime" -> clock(ChronoUnit.NANOS);
                    case "local-timestamp-millis", "io.debezium.time.Timestamp" -> local(ChronoUnit.MILLIS);
                    case "local-timestamp-micros", "io.debezium.time.MicroTimestamp" -> local(ChronoUnit.MICROS);
                    case "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" -> local(ChronoUnit.NANOS);
                    default -> null;
                });
    }

    private static UnaryOperator<String> clock(ChronoUnit unit) {
        return count -> LocalTime.MIDNIGHT.plus(Long.parseLong(count), unit).toString();
    }

    private static UnaryOperator<String> local(ChronoUnit unit) {
        return count -> EPOCH.plus(Long.parseLong(count), unit).toString();
    }
}
