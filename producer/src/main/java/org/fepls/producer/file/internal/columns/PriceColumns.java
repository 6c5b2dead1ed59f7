package org.fepls.producer.file.internal.columns;

import java.util.List;
import org.fepls.producer.file.internal.field.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * Where a table has one instrument's price: in one column, or midway between a bid and an ask.
 *
 * @param second the same as {@code first} if there is one column
 * @param ticker the instrument's name, if the table has columns for each of several
 * @param unitsPerPrice how many of the file's units make one of the price
 */
public record PriceColumns(int first, int second, @Nullable String ticker, double unitsPerPrice) {
    /** What stands for no price among fixed-point ones, also after a spreadsheet has rounded it. */
    private static final double LARGEST_LONG = 9.2e18;

    /** One instrument's latest bid and ask. */
    public static final class Sides {
        private double first = Double.NaN;
        private double second = Double.NaN;
    }

    /** Takes one column, or a bid and an ask. */
    static PriceColumns of(List<Integer> columns) {
        return new PriceColumns(columns.get(0), columns.get(columns.size() - 1), null, 1);
    }

    static PriceColumns of(Column column) {
        return of(List.of(column.index()));
    }

    PriceColumns named(String ticker) {
        return new PriceColumns(first, second, ticker, unitsPerPrice);
    }

    PriceColumns inUnits(double unitsPerPrice) {
        return new PriceColumns(first, second, ticker, unitsPerPrice);
    }

    /** Returns the row's number, or NaN if it has none. */
    public double read(TableRow row) {
        double one = number(row, first);
        return second == first ? one : mid(one, number(row, second));
    }

    /** Tells whether the row has a bid or an ask. */
    public boolean isQuote(TableRow row) {
        return first != second && !isBlank(row);
    }

    /** Returns the mid of a quote whose blank side has not changed, and notes its sides for the next. */
    public double read(TableRow row, Sides latest) {
        latest.first = row.hasDigit(first) ? number(row, first) : latest.first;
        latest.second = row.hasDigit(second) ? number(row, second) : latest.second;
        return mid(latest.first, latest.second);
    }

    private static double mid(double one, double other) {
        // A side without a quote is often written as 0, which must not halve the price.
        return one > 0 && other > 0 ? one / 2 + other / 2 : Math.min(one, other);
    }

    /** Tells whether the row gives no number, and does not try to. */
    public boolean isBlank(TableRow row) {
        return !row.hasDigit(first) && !row.hasDigit(second);
    }

    /** Tells whether a field is something other than a number or a way to say that there is none. */
    public boolean isUnreadable(TableRow row) {
        return isUnreadable(row, first) || isUnreadable(row, second);
    }

    List<Integer> columns() {
        return first == second ? List.of(first) : List.of(first, second);
    }

    private double number(TableRow row, int column) {
        double number = row.number(column);
        if (unitsPerPrice == 1) {
            return number;
        }
        return number < LARGEST_LONG ? number / unitsPerPrice : Double.NaN;
    }

    private static boolean isUnreadable(TableRow row, int column) {
        // A spreadsheet's errors start with #, and one of them has a digit.
        return row.hasDigit(column)
                && !row.isNumber(column)
                && !row.field(column).startsWith("#");
    }
}
