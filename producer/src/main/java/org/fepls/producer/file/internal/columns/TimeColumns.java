package org.fepls.producer.file.internal.columns;

import java.util.List;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;

/**
 * Where a table has its stamps.
 *
 * @param clock the column of the time of day, or -1 if that stands with the date
 * @param bareDigits the full length of a time of day without colons, or 0
 */
public record TimeColumns(int date, int clock, int bareDigits, Stamp.Form form) {
    /** Reads the row's stamp, and tells whether it has one. */
    public boolean read(TableRow row, Stamp stamp) {
        if (form == Stamp.Form.SCIENTIFIC) {
            return stamp.readScientific(row, date);
        }
        // A spreadsheet may have turned some dates of a column into its own numbers, but a stray price is no date.
        return stamp.read(row, date)
                && (stamp.form() != Stamp.Form.SERIAL || form == Stamp.Form.SERIAL)
                && (clock < 0 || stamp.readClock(row, clock, bareDigits));
    }

    /** Returns the microseconds since 1970 as they are written, taking the day to come first, or NaN. It serves to sort. */
    double roughMicros(TableRow row, Stamp stamp) {
        if (!read(row, stamp)) {
            return Double.NaN;
        }
        long day = stamp.date().epochDay(DateOrder.DMY);
        return (double) (day == WrittenDate.INVALID ? stamp.date().epochDay(DateOrder.MDY) : day) * Stamp.MICROS_PER_DAY
                + stamp.microOfDay();
    }

    public List<Integer> columns() {
        return clock < 0 ? List.of(date) : List.of(date, clock);
    }
}
