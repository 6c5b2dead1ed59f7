package org.fepls.producer.file.internal.field;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * The three numbers of a date as they were written.
 *
 * @param order what the writing itself shows, as a year in front or a month's name does; else null
 * @param separator the character after the first number
 */
public record WrittenDate(
        int first, int second, int third, @Nullable DateOrder order, char separator) {
    public static final long INVALID = Long.MIN_VALUE;
    static final int FIRST_YEAR = 1900;
    static final int LAST_YEAR = 2199;

    private static final int CENTURY_PIVOT = 70;

    static WrittenDate of(LocalDate date) {
        return new WrittenDate(date.getYear(), date.getMonthValue(), date.getDayOfMonth(), DateOrder.YMD, '-');
    }

    /** Returns the order given if all dates exist in it, or else the only such one. Dates with dots have the day first. */
    public static DateOrder soleOrder(List<WrittenDate> written, @Nullable DateOrder given, String file) {
        List<WrittenDate> dates =
                written.stream().filter(date -> date.order() == null).toList();
        if (dates.isEmpty()) {
            return DateOrder.YMD;
        }
        if (given != null && dates.stream().allMatch(date -> date.epochDay(given) != INVALID)) {
            return given;
        }
        List<DateOrder> possible = dates.get(0).usualOrders().stream()
                .filter(order -> dates.stream().allMatch(date -> date.epochDay(order) != WrittenDate.INVALID))
                .toList();
        if (possible.contains(DateOrder.DMY) && dates.get(0).separator() == '.') {
            return DateOrder.DMY;
        }
        if (possible.stream()
                        .map(order ->
                                dates.stream().map(date -> date.epochDay(order)).toList())
                        .distinct()
                        .count()
                != 1) {
            throw new InputException(file + ": dates such as " + dates.get(0)
                    + " do not show whether the day or the month comes first. Write them as 2024-03-08, or give"
                    + " --date-order with the prices.");
        }
        return possible.get(0);
    }

    /** Returns the orders that such a date is written in. A short year comes first only with dashes, or with nothing. */
    public Set<DateOrder> usualOrders() {
        return third < 100 && separator != '/' && separator != '.'
                ? EnumSet.allOf(DateOrder.class)
                : EnumSet.of(DateOrder.DMY, DateOrder.MDY);
    }

    /** Returns the days since 1970, or {@link #INVALID}. The date's own order outranks the one given. */
    public long epochDay(DateOrder given) {
        return switch (order == null ? given : order) {
            case DMY -> epochDay(third, second, first);
            case MDY -> epochDay(third, first, second);
            case YMD -> epochDay(first, second, third);
        };
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%02d%c%02d%2$c%02d", first, separator, second, third);
    }

    boolean isPossible() {
        return Arrays.stream(DateOrder.values()).anyMatch(candidate -> epochDay(candidate) != INVALID);
    }

    private static long epochDay(int writtenYear, int month, int day) {
        int year = writtenYear >= 100 ? writtenYear : writtenYear + (writtenYear < CENTURY_PIVOT ? 2000 : 1900);
        boolean exists = year >= FIRST_YEAR
                && year <= LAST_YEAR
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? LocalDate.of(year, month, day).toEpochDay() : INVALID;
    }
}
