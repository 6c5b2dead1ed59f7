package org.fepls.stream.day;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Split;
import org.fepls.stream.internal.StoredSplit;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * One input record of a symbol.
 *
 * @param minute the start of its bar
 * @param logReturn ignored unless the kind is {@link Kind#RETURN}
 * @param gapReturn the log change over a gap that ends with this bar, if it has one
 * @param close the bar's price, or NaN if the producer sent none
 * @param split the split that its change leaves out, if any
 * @param receivedAt when the broker took it
 * @param original its bytes, shared, for the rejected topic
 */
@SuppressWarnings("ArrayRecordComponent") // Arrivals are never compared, and a copy for each record would be waste.
public record Arrival(
        Kind kind,
        Instant minute,
        double logReturn,
        @Nullable Double gapReturn,
        double close,
        @Nullable Split split,
        Instant receivedAt,
        byte[] original) {
    /** Of a record without a price. */
    public Arrival(
            Kind kind,
            Instant minute,
            double logReturn,
            @Nullable Double gapReturn,
            Instant receivedAt,
            byte[] original) {
        this(kind, minute, logReturn, gapReturn, Double.NaN, null, receivedAt, original);
    }

    /** Of a record without a gap. */
    public Arrival(Kind kind, Instant minute, double logReturn, Instant receivedAt, byte[] original) {
        this(kind, minute, logReturn, null, receivedAt, original);
    }

    public enum Kind {
        RETURN,
        HEARTBEAT,
        /** A heartbeat that the app wrote itself because the symbol was silent. */
        TIME_OUT
    }

    /** Takes a record as it was sent, with any seconds cut off its minute. */
    public static Arrival of(MinuteReturn record, Instant receivedAt, byte[] original) {
        Double logReturn = record.getLogReturn();
        Instant stamp = record.getMinute();
        boolean isWhole = stamp.getEpochSecond() % 60 == 0 && stamp.getNano() == 0;
        Instant minute = isWhole ? stamp : stamp.truncatedTo(ChronoUnit.MINUTES);
        Double sent = record.getClose();
        double close = sent != null && sent > 0 && Double.isFinite(sent) ? sent : Double.NaN;
        Split split = record.getSplit();
        boolean isSplit = split != null && split.getRatio() > 0 && Double.isFinite(split.getRatio());
        Kind kind = logReturn == null ? Kind.HEARTBEAT : Kind.RETURN;
        return new Arrival(
                kind,
                minute,
                logReturn == null ? 0 : logReturn,
                record.getGapReturn(),
                close,
                isSplit ? split : null,
                receivedAt,
                original);
    }

    public Arrival asTimeOut() {
        return new Arrival(Kind.TIME_OUT, minute, 0, receivedAt, original);
    }

    /** Returns the same bar with another {@link #change}, which its price may not fit. */
    Arrival withChange(double change) {
        return hasReturn()
                ? new Arrival(kind, minute, change, null, Double.NaN, split, receivedAt, original)
                : new Arrival(kind, minute, 0, change, Double.NaN, split, receivedAt, original);
    }

    boolean hasReturn() {
        return kind == Kind.RETURN;
    }

    /** Tells whether it stands for a bar, and does not only move the time on. */
    boolean hasChange() {
        return hasReturn() || gapReturn != null;
    }

    /** Returns its return and its gap together. */
    double change() {
        return (hasReturn() ? logReturn : 0) + (gapReturn == null ? 0 : gapReturn);
    }

    /** Returns its return or, if it has none, its gap. */
    double value() {
        return hasReturn() ? logReturn : change();
    }

    /** Tells whether this record's minute is more than the margin after the time. */
    boolean isAheadOf(Instant time, Duration margin) {
        return minute.getEpochSecond() - time.getEpochSecond() > margin.toSeconds();
    }

    void writeTo(StateWriter out) {
        out.text(kind.name())
                .instant(minute)
                .float64(logReturn)
                .optional(gapReturn, (gap, writer) -> writer.float64(gap))
                .float64(close)
                .optional(split, StoredSplit::write)
                .instant(receivedAt)
                .bytes(original);
    }

    static Arrival readFrom(StateReader in) {
        return new Arrival(
                Kind.valueOf(in.text()),
                in.instant(),
                in.float64(),
                in.format().isBefore(StateFormat.V2) ? null : in.optional(StateReader::float64),
                in.format().isBefore(StateFormat.V3) ? Double.NaN : in.float64(),
                in.format().isBefore(StateFormat.V3) ? null : in.optional(StoredSplit::read),
                in.instant(),
                in.bytes());
    }
}
