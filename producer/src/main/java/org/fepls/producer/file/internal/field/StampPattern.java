package org.fepls.producer.file.internal.field;

import java.util.Arrays;

/** A stamp's text with its hour and minute left open. A day of minute bars has one, and so is parsed only once. */
final class StampPattern {
    static final int NO_MATCH = -1;

    /** The length of {@code HH:MM}. */
    private static final int CLOCK_LENGTH = 5;

    private final char[] text;
    private final int hourAt;

    /** Takes a field that has two digits of the hour at {@code hourAt} in the row's text, then a mark and the minute. */
    StampPattern(TableRow row, int column, int hourAt) {
        this.text = Arrays.copyOfRange(row.text(), row.start(column), row.end(column));
        this.hourAt = hourAt - row.start(column);
    }

    /** Returns the field's minute of the day, or {@link #NO_MATCH} if anything else differs or it has no such time. */
    int minuteOfDay(TableRow row, int column) {
        char[] field = row.text();
        int start = row.start(column);
        int restAt = hourAt + CLOCK_LENGTH;
        if (row.end(column) - start != text.length
                || !Arrays.equals(field, start, start + hourAt, text, 0, hourAt)
                || field[start + hourAt + 2] != text[hourAt + 2]
                || !Arrays.equals(field, start + restAt, start + text.length, text, restAt, text.length)) {
            return NO_MATCH;
        }
        int hour = twoDigits(field, start + hourAt);
        int minute = twoDigits(field, start + hourAt + 3);
        return hour >= 0 && hour < 24 && minute >= 0 && minute < 60 ? 60 * hour + minute : NO_MATCH;
    }

    private static int twoDigits(char[] field, int at) {
        int tens = field[at] - '0';
        int ones = field[at + 1] - '0';
        return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NO_MATCH;
    }
}
