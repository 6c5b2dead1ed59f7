package org.fepls.producer.file.internal.nested;

import java.util.List;
import org.fepls.producer.file.internal.field.TableRow;

/** What a value looks like, at a glance. It is worked out for every field of every record. */
public enum Look {
    EMPTY,
    NUMBER,
    /** A number that would be a moment of these decades, in seconds or any finer unit. */
    EPOCH,
    /** A date with a time of day. */
    STAMP,
    DATE,
    CLOCK,
    /** A word in capitals. */
    TICKER,
    /** A side, a truth value or the like. */
    FLAG,
    TEXT;

    private static final int MAX_TICKER_LENGTH = 32;
    private static final int DATE_LENGTH = 10;
    private static final List<String> FLAGS = List.of("true", "false", "buy", "sell", "ok");

    public static Look of(TableRow row, int column) {
        return of(row.text(), row.start(column), row.end(column));
    }

    public static Look of(String text) {
        return of(text.toCharArray(), 0, text.length());
    }

    public boolean isNumber() {
        return this == NUMBER || this == EPOCH;
    }

    public boolean isMoment() {
        return this == EPOCH || this == STAMP;
    }

    public boolean isWord() {
        return this == TICKER || this == TEXT;
    }

    private static Look of(char[] text, int start, int end) {
        if (start == end) {
            return EMPTY;
        }
        int whole = afterDigits(text, text[start] == '-' ? start + 1 : start, end);
        if (whole == start) {
            return ofWord(text, start, end);
        }
        int fraction = whole < end && text[whole] == '.' ? afterDigits(text, whole + 1, end) : whole;
        if (fraction == end || hasOnlyExponent(text, fraction, end)) {
            int digits = whole - start;
            return digits >= 10 && digits % 3 == 1 && (text[start] == '1' || text[start] == '2') ? EPOCH : NUMBER;
        }
        if (text[whole] == ':') {
            return CLOCK;
        }
        int second = afterDigits(text, whole + 1, end);
        boolean isDate = second > whole + 1
                && second < end
                && text[second] == text[whole]
                && end - start <= MAX_TICKER_LENGTH + DATE_LENGTH
                && second - start < DATE_LENGTH - 1;
        if (isDate) {
            return end - start > DATE_LENGTH ? STAMP : DATE;
        }
        return ofWord(text, start, end);
    }

    private static boolean hasOnlyExponent(char[] text, int at, int end) {
        return (text[at] == 'e' || text[at] == 'E') && at + 1 < end && afterDigits(text, at + 2, end) == end;
    }

    private static Look ofWord(char[] text, int start, int end) {
        for (String flag : FLAGS) {
            if (flag.length() == end - start && spells(text, start, flag)) {
                return FLAG;
            }
        }
        boolean hasCapital = false;
        for (int at = start; at < end; at++) {
            if (text[at] == ' ' || (text[at] >= 'a' && text[at] <= 'z')) {
                return TEXT;
            }
            hasCapital |= text[at] >= 'A' && text[at] <= 'Z';
        }
        return hasCapital && end - start <= MAX_TICKER_LENGTH ? TICKER : TEXT;
    }

    private static boolean spells(char[] text, int start, String lowerCase) {
        for (int at = 0; at < lowerCase.length(); at++) {
            if (Character.toLowerCase(text[start + at]) != lowerCase.charAt(at)) {
                return false;
            }
        }
        return true;
    }

    private static int afterDigits(char[] text, int from, int end) {
        int at = from;
        while (at < end && text[at] >= '0' && text[at] <= '9') {
            at++;
        }
        return at;
    }
}
