package org.fepls.stream.internal.book;

import org.fepls.avro.Split;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.StoredSplit;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Where a symbol stands after a minute in which it sent a bar or a heartbeat.
 *
 * @param logLevel the sum of all its log changes, which a roll or a split does not move
 * @param close its price, or NaN if no producer has told it
 * @param pricedAt the minute of its latest bar, or {@link Minutes#NEVER}
 * @param takesBackFrom the first minute of the bad print that this one undoes, or {@link Minutes#NEVER}
 * @param split the split that the price shows from this minute on, if any
 */
record Tick(
        long minute,
        double logLevel,
        double close,
        long pricedAt,
        long takesBackFrom,
        @Nullable Split split) {
    static final Tick NONE = new Tick(Minutes.NEVER, 0, Double.NaN, Minutes.NEVER, Minutes.NEVER, null);

    /** Keeps a junk price from making a profit infinite. */
    private static final double LARGEST_LOG_RATIO = 100;

    static boolean isBar(PathMinute record) {
        return !Double.isNaN(record.change()) || !Double.isNaN(record.close());
    }

    /** Returns the last minute that the record shows to be complete: a heartbeat's own bar may still follow. */
    static long completes(PathMinute record) {
        return Minutes.of(record.minute()) - (isBar(record) ? 0 : 1);
    }

    static double changeOf(PathMinute record) {
        return Double.isNaN(record.change()) ? 0 : record.change();
    }

    /** Returns the tick that the record leads to, if it counts in the given minute. */
    Tick after(PathMinute record, long countsIn) {
        double change = changeOf(record);
        long takenBackSoFar = countsIn == minute ? takesBackFrom : Minutes.NEVER;
        return new Tick(
                countsIn,
                logLevel + change,
                Double.isNaN(record.close()) ? close * ratio(change) : record.close(),
                isBar(record) ? countsIn : pricedAt,
                record.takesBackFrom() == null ? takenBackSoFar : Minutes.of(record.takesBackFrom()),
                countsIn == minute ? split : null);
    }

    /** Returns the tick that has this one's price in new shares. */
    Tick after(Split next, long countsIn) {
        boolean isSameMinute = countsIn == minute;
        Split all =
                isSameMinute && split != null ? new Split(next.getTime(), split.getRatio() * next.getRatio()) : next;
        return new Tick(
                countsIn,
                logLevel,
                close / next.getRatio(),
                pricedAt,
                isSameMinute ? takesBackFrom : Minutes.NEVER,
                all);
    }

    boolean isPriced() {
        return pricedAt != Minutes.NEVER;
    }

    /** Returns the price as a multiple of that at another level. */
    double ratioTo(double otherLogLevel) {
        return ratio(logLevel - otherLogLevel);
    }

    void writeTo(StateWriter out) {
        boolean isPlainBar = pricedAt == minute && takesBackFrom == Minutes.NEVER && split == null;
        out.int32((int) minute).float64(logLevel).float64(close).flag(isPlainBar);
        if (!isPlainBar) {
            out.int32((int) pricedAt).int32((int) takesBackFrom).optional(split, StoredSplit::write);
        }
    }

    static Tick readFrom(StateReader in) {
        long minute = in.int32();
        double logLevel = in.float64();
        double close = in.float64();
        return in.flag()
                ? new Tick(minute, logLevel, close, minute, Minutes.NEVER, null)
                : new Tick(minute, logLevel, close, in.int32(), in.int32(), in.optional(StoredSplit::read));
    }

    private static double ratio(double logChange) {
        return FastMath.exp(Math.max(-LARGEST_LOG_RATIO, Math.min(logChange, LARGEST_LOG_RATIO)));
    }
}
