package org.fepls.producer.file.internal.bars;

import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.fepls.producer.file.internal.field.ZoneNames;
import org.jspecify.annotations.Nullable;

/** Places stamps in time one by one, for records that cannot be read ahead as a file's rows are. */
public final class StampReader {
    private final Hints hints;
    private final Stamp stamp = new Stamp();
    private final LocalClock unnamedClock;
    private final Map<String, LocalClock> namedClocks = new HashMap<>();
    private final LocalClock.Passes passes = new LocalClock.Passes();
    private @Nullable WrittenDate lastDate;
    private long lastEpochDay;

    public StampReader(Hints hints) {
        this.hints = hints;
        unnamedClock = new LocalClock(Objects.requireNonNullElse(hints.zone(), ZoneOffset.UTC));
    }

    /**
     * Returns the microseconds since 1970, or nothing if the field is no stamp with a time of day.
     *
     * @param clockColumn that of the time of day, or -1 if it stands with the date
     * @throws InputException if an option has to say what the stamp means
     */
    public OptionalLong read(TableRow row, int column, int clockColumn) {
        boolean isStamp = stamp.read(row, column)
                && stamp.form() != Stamp.Form.SERIAL
                && (clockColumn < 0 || stamp.readClock(row, clockColumn, 0))
                && stamp.hasClock();
        if (!isStamp || epochDay(row, column) == WrittenDate.INVALID) {
            return OptionalLong.empty();
        }
        long local = lastEpochDay * Stamp.MICROS_PER_DAY + stamp.microOfDay();
        ZoneOffset offset = stamp.offset();
        long micros =
                offset != null ? local - LocalClock.micros(offset) : clock().instantOf(local, passes, false, true);
        return micros == LocalClock.SKIPPED ? OptionalLong.empty() : OptionalLong.of(micros);
    }

    /** Tells whether the last stamp had no zone. */
    public boolean wasLocal() {
        return stamp.offset() == null && stamp.zoneName() == null;
    }

    @SuppressWarnings("ReferenceEquality") // A stamp keeps its date object until the date changes.
    private long epochDay(TableRow row, int column) {
        WrittenDate date = stamp.date();
        if (date != lastDate) {
            if (date.order() == null && hints.dateOrder() == null) {
                throw new InputException("'" + Excerpt.of(row.field(column))
                        + "' may have the day or the month first. Give --date-order");
            }
            lastEpochDay = date.epochDay(Objects.requireNonNullElse(hints.dateOrder(), DateOrder.YMD));
            lastDate = date;
        }
        return lastEpochDay;
    }

    private LocalClock clock() {
        String name = stamp.zoneName();
        if (name == null) {
            return unnamedClock;
        }
        return namedClocks.computeIfAbsent(
                name,
                unused -> new LocalClock(ZoneNames.of(name, hints.zone())
                        .orElseThrow(() -> new InputException(
                                "'" + Excerpt.of(name) + "' does not name one time zone. Give --zone"))));
    }
}
