package org.fepls.producer.file.internal.bars;

import org.fepls.producer.file.internal.columns.PriceColumns;
import org.fepls.producer.file.internal.field.Stamp;

/** The rows of one symbol, or one of its contracts, in one file. Of neighbouring rows in the same minute it passes on only the last in time. */
final class Series {
    /** Stands for rows that belong to no symbol, as they are of a spread between its contracts. */
    static final Series SPREAD = new Series(new PriceRange("", 0), (micros, value) -> {});

    private final PriceRange range;
    private final NightDates.Course course = new NightDates.Course();
    private final QuoteSink.Quotes sink;
    private final LocalClock.Passes passes = new LocalClock.Passes();
    private final PriceColumns.Sides sides = new PriceColumns.Sides();
    private boolean hasBegun;
    private boolean isPending;
    private long micros;
    private double value;

    Series(PriceRange range, QuoteSink.Quotes sink) {
        this.range = range;
        this.sink = sink;
    }

    PriceRange range() {
        return range;
    }

    NightDates.Course course() {
        return course;
    }

    LocalClock.Passes passes() {
        return passes;
    }

    PriceColumns.Sides sides() {
        return sides;
    }

    boolean hasBegun() {
        return hasBegun;
    }

    /** Returns the time of the quote that stands for the latest minute. */
    long micros() {
        return micros;
    }

    long minutesTo(long epochMicros) {
        return Stamp.minuteOf(epochMicros) - Stamp.minuteOf(micros);
    }

    void add(long epochMicros, double newValue, boolean isNewestFirst) {
        if (!hasBegun || minutesTo(epochMicros) != 0) {
            flush();
        } else if (epochMicros < micros || (epochMicros == micros && isNewestFirst)) {
            return;
        }
        hasBegun = true;
        isPending = true;
        micros = epochMicros;
        value = newValue;
    }

    void flush() {
        if (isPending) {
            isPending = false;
            sink.accept(micros, value);
        }
    }
}
