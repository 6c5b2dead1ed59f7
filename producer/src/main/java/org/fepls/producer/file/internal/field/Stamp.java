package org.fepls.producer.file.internal.field;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.fepls.producer.file.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads time stamps in whatever form each is written, and holds the last one read. It is written by hand because it
 * runs for every row, and a formatter would take most of the time of a backtest.
 */
public final class Stamp {
    public static final long MICROS_PER_SECOND = 1_000_000;
    public static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
    public static final long MICROS_PER_DAY = 1440 * MICROS_PER_MINUTE;

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final List<String> WEEKDAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
    private static final String DATE_SEPARATORS = "-/., 年月日년월일";
    private static final long SPREADSHEET_DAYS_BEFORE_1970 = 25_569;
    /** From 1973 to 2100. Smaller and larger numbers are something else. */
    private static final long MIN_EPOCH_SECOND = 100_000_000L;

    private static final long MAX_EPOCH_SECOND = 4_102_444_800L;

    /** What a stamp is written as. */
    public enum Form {
        TEXT,
        /** Seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by their size. */
        EPOCH,
        /** An epoch stamp with an exponent. */
        SCIENTIFIC,
        /** A spreadsheet's days since 1900, or a date of six digits. Many a price looks like one. */
        SERIAL
    }

    private final FieldCursor in = new FieldCursor();
    private Form form = Form.TEXT;
    private WrittenDate date = WrittenDate.of(LocalDate.EPOCH);
    private long microOfDay;
    private boolean hasClock;
    private @Nullable ZoneOffset offset;
    private @Nullable String zoneName;
    private long lastEpochDay;
    private WrittenDate lastEpochDate = date;
    /** Where the stamp has {@code HH:MM} on a clock of 24 hours, or -1. */
    private int hourAt;
    /** That of the stamp which is held, if it has one. */
    private @Nullable StampPattern pattern;

    public static long minuteOf(long epochMicros) {
        return Math.floorDiv(epochMicros, MICROS_PER_MINUTE);
    }

    public Form form() {
        return form;
    }

    /** Returns the date, which is the same object for as long as it does not change. */
    public WrittenDate date() {
        return date;
    }

    public long microOfDay() {
        return microOfDay;
    }

    public boolean hasClock() {
        return hasClock;
    }

    public @Nullable ZoneOffset offset() {
        return offset;
    }

    /** Returns what stands in place of an offset, such as {@code EST}. */
    public @Nullable String zoneName() {
        return zoneName;
    }

    /** Reads a date with or without a time of day, and tells whether the field is one. */
    public boolean read(TableRow row, int column) {
        int minuteOfDay = pattern == null ? StampPattern.NO_MATCH : pattern.minuteOfDay(row, column);
        if (minuteOfDay != StampPattern.NO_MATCH) {
            microOfDay = minuteOfDay * MICROS_PER_MINUTE + microOfDay % MICROS_PER_MINUTE;
            return true;
        }
        begin(row, column);
        boolean isStamp = readAnyForm();
        if (isStamp && hourAt >= 0) {
            pattern = new StampPattern(row, column, hourAt);
        }
        return isStamp;
    }

    /** Reads an epoch stamp that may have an exponent. */
    public boolean readScientific(TableRow row, int column) {
        double number = row.number(column);
        begin(row, column);
        return number >= 1 && number < 9e18 && setEpoch((long) number, 0);
    }

    /**
     * Gives the date that was just read the time of day in another column.
     *
     * @param bareDigits how many digits a time without colons has, leading zeros included
     */
    public boolean readClock(TableRow row, int column, int bareDigits) {
        begin(row, column);
        return readClock(bareDigits);
    }

    public boolean isClock(TableRow row, int column) {
        return row.field(column).indexOf(':') > 0 && readClock(row, column, 0);
    }

    private void begin(TableRow row, int column) {
        in.reset(row.text(), row.start(column), row.end(column));
        microOfDay = 0;
        hasClock = false;
        offset = null;
        zoneName = null;
        hourAt = -1;
        pattern = null;
    }

    private boolean readAnyForm() {
        form = Form.TEXT;
        if (!in.isAtDigit()) {
            return readMonthFirst() && readRest();
        }
        long number = in.digits();
        int length = in.digitCount();
        if (length <= 4) {
            return readDate((int) number, length) && readRest();
        }
        if (length == 8) {
            return setCompactDate(number) && readRest();
        }
        return (in.isAtEnd() && readCompactStamp(number, length)) || readCount(number, length);
    }

    private boolean readDate(int first, int firstLength) {
        char separator = in.peek();
        in.skipAll(DATE_SEPARATORS);
        boolean isNamed = in.isAtLetter();
        int second = isNamed ? readName(MONTHS) : readSmall(2);
        in.skipAll(DATE_SEPARATORS);
        int third = readSmall(firstLength == 4 ? 2 : 4);
        if (firstLength == 4) {
            return first >= WrittenDate.FIRST_YEAR && setDate(first, second, third, DateOrder.YMD, separator);
        }
        return in.digitCount() % 2 == 0 && setDate(first, second, third, isNamed ? DateOrder.DMY : null, separator);
    }

    private boolean readMonthFirst() {
        if (readName(WEEKDAYS) > 0) {
            in.skipAll(DATE_SEPARATORS);
            if (in.isAtDigit()) {
                return readDate(readSmall(4), in.digitCount());
            }
        }
        int month = readName(MONTHS);
        in.skipAll(DATE_SEPARATORS);
        int day = readSmall(2);
        in.skipAll(DATE_SEPARATORS);
        int year = readSmall(4);
        return in.peek() != ':' && setDate(month, day, year, DateOrder.MDY, ' ');
    }

    /** Returns the name's place in the list, from 1, or -1. */
    private int readName(List<String> names) {
        for (int index = 0; index < names.size(); index++) {
            if (in.skipWord(names.get(index))) {
                in.skipLetters();
                return index + 1;
            }
        }
        return -1;
    }

    private int readSmall(int maxDigits) {
        long number = in.digits();
        return in.digitCount() == 0 || in.digitCount() > maxDigits ? -1 : (int) number;
    }

    private boolean setCompactDate(long digits) {
        int year = (int) (digits / 10_000);
        return year >= WrittenDate.FIRST_YEAR
                && setDate(year, (int) (digits / 100 % 100), (int) (digits % 100), DateOrder.YMD, ' ');
    }

    private boolean setDate(int first, int second, int third, @Nullable DateOrder order, char separator) {
        if (first == date.first() && second == date.second() && third == date.third() && order == date.order()) {
            return true;
        }
        WrittenDate read = new WrittenDate(first, second, third, order, separator);
        boolean isDate = first >= 0 && second >= 0 && third >= 0 && read.isPossible();
        date = isDate ? read : date;
        return isDate;
    }

    /** Reads 202403130930, with or without seconds and milliseconds. No epoch stamp of these lengths starts so. */
    private boolean readCompactStamp(long digits, int length) {
        if (length != 12 && length != 14 && length != 17) {
            return false;
        }
        long clockUnit = (long) Math.pow(10, length - 8);
        return setCompactDate(digits / clockUnit) && setBareClock(digits % clockUnit, length - 8);
    }

    private boolean readCount(long whole, int length) {
        boolean hasFraction = in.skipBeforeDigit(".,");
        double fraction = hasFraction ? in.fraction() : 0;
        if (!in.isAtEnd() || length > 19) {
            return false;
        }
        if (length == 6 && !hasFraction) {
            form = Form.SERIAL;
            return setDate((int) whole / 10_000, (int) whole / 100 % 100, (int) whole % 100, null, ' ');
        }
        if (length > 5) {
            return setEpoch(whole, fraction);
        }
        // A spreadsheet rounds its days, so a time that is a whole minute to within the last digit is that minute.
        double minutes = fraction * 1440;
        boolean isWholeMinute = Math.abs(minutes - Math.rint(minutes)) <= 1440 * Math.pow(0.1, in.digitCount()) + 1e-5;
        long micros = isWholeMinute ? Math.round(minutes) * MICROS_PER_MINUTE : Math.round(minutes * 60_000) * 1000;
        setMicros((whole - SPREADSHEET_DAYS_BEFORE_1970) * MICROS_PER_DAY + micros);
        form = Form.SERIAL;
        hasClock = hasFraction;
        return whole >= SPREADSHEET_DAYS_BEFORE_1970;
    }

    private boolean setEpoch(long count, double fraction) {
        for (long perSecond = 1; perSecond <= 1_000_000_000; perSecond *= 1000) {
            long second = count / perSecond;
            if (second >= MIN_EPOCH_SECOND && second < MAX_EPOCH_SECOND) {
                setMicros(second * MICROS_PER_SECOND + (long) ((count % perSecond + fraction) * 1e6 / perSecond));
                form = Form.EPOCH;
                hasClock = true;
                offset = ZoneOffset.UTC;
                return true;
            }
        }
        return false;
    }

    private void setMicros(long epochMicros) {
        long epochDay = Math.floorDiv(epochMicros, MICROS_PER_DAY);
        if (epochDay != lastEpochDay) {
            lastEpochDay = epochDay;
            lastEpochDate = WrittenDate.of(LocalDate.ofEpochDay(epochDay));
        }
        date = lastEpochDate;
        microOfDay = epochMicros - epochDay * MICROS_PER_DAY;
    }

    private boolean readRest() {
        in.skipAll("Tt ,_-:;.D日일");
        return in.isAtEnd() || readClock(0);
    }

    private boolean readClock(int bareDigits) {
        int start = in.position();
        long hour = in.digits();
        int length = in.digitCount();
        if (length == 0 || length > 9) {
            return false;
        }
        if (length <= 2 && " aApP".indexOf(in.peek()) >= 0) {
            // A whole hour, such as 2pm.
            return setClock(hour, 0, 0) && readFractionAndZone();
        }
        String separator = in.peek() == '-' ? "-" : ":.";
        if (length > 2 || !in.skipBeforeDigit(separator)) {
            return setBareClock(hour, Math.max(length, bareDigits)) && readFractionAndZone();
        }
        int minute = readSmall(2);
        hourAt = length == 2 && in.digitCount() == 2 ? start : -1;
        int second = in.skipBeforeDigit(separator) ? readSmall(2) : 0;
        return setClock(hour, minute, second) && readFractionAndZone();
    }

    private boolean setBareClock(long digits, int length) {
        if (length <= 4) {
            return length > 2 && setClock(digits / 100, digits % 100, 0);
        }
        long clock = length > 6 ? digits / 1000 : digits;
        boolean isClock = setClock(clock / 10_000, clock / 100 % 100, clock % 100);
        microOfDay += length > 6 ? digits % 1000 * 1000 : 0;
        return isClock;
    }

    private boolean setClock(long hour, long minute, long second) {
        // A leap second belongs to the minute that it ends.
        microOfDay = ((hour * 60 + minute) * 60 + Math.min(second, 59)) * MICROS_PER_SECOND;
        hasClock = true;
        return minute >= 0 && minute < 60 && second >= 0 && second <= 60 && microOfDay <= MICROS_PER_DAY;
    }

    private boolean readFractionAndZone() {
        if (in.skipBeforeDigit(".,: ")) {
            microOfDay += Math.min(Math.round(in.fraction() * MICROS_PER_SECOND), MICROS_PER_SECOND - 1);
        }
        in.skipAll(" \u00a0\u202f");
        if (in.isAtEnd()) {
            return true;
        }
        if (in.peek() == 'Z' && in.skipWord("z")) {
            offset = ZoneOffset.UTC;
            return in.isAtEnd() || in.peek() == '[';
        }
        readHalfOfDay();
        return in.isAtEnd() || readZone();
    }

    private void readHalfOfDay() {
        boolean isAfternoon = in.skipWord("pm") || in.skipWord("p.m.");
        // America/New_York starts like the morning.
        if (in.skipWord("america/")) {
            zoneName = "America/" + in.rest();
        } else if (isAfternoon || in.skipWord("am") || in.skipWord("a.m.")) {
            hourAt = -1;
            long halfDay = MICROS_PER_DAY / 2;
            microOfDay = microOfDay % halfDay + (isAfternoon ? halfDay : 0);
            in.skipAll(" ");
        }
    }

    private boolean readZone() {
        if (in.skipWord("utc") || in.skipWord("gmt") || in.skipWord("z")) {
            offset = ZoneOffset.UTC;
            in.skipAll(" ");
        } else if (in.isAtLetter()) {
            zoneName = in.rest();
            return zoneName.chars().allMatch(c -> Character.isLetter(c) || c == '/' || c == '_');
        }
        int sign = in.peek() == '-' ? -1 : 1;
        if (!in.skipBeforeDigit("+-")) {
            return in.isAtEnd();
        }
        int digits = readSmall(4);
        boolean hasMinutes = in.digitCount() > 2;
        int hours = hasMinutes ? digits / 100 : digits;
        int minutes = hasMinutes ? digits % 100 : in.skipBeforeDigit(":") ? readSmall(2) : 0;
        if (digits < 0 || hours > 14 || minutes < 0 || minutes > 59) {
            return false;
        }
        offset = ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
        // The zone's name may follow, and adds nothing.
        in.skipAll(" ");
        return in.isAtEnd() || in.isAtLetter() || in.peek() == '[' || in.peek() == '(';
    }
}
