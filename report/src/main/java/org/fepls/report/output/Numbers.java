package org.fepls.report.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** How results show a number to people. */
public final class Numbers {
    private Numbers() {}

    /** Rounds to four significant digits, with no needless zeros: 0.3333, 1.5 or 200. */
    public static String brief(double value) {
        return rounded(value, 4).toString();
    }

    /** Gives a dash for a figure that does not exist, such as a loss over that of a baseline which lost nothing. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    /** Rounds to four digits, which keeps a page small. */
    public static double forChart(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(4)).doubleValue() : value;
    }

    public static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    public static BigDecimal rounded(double value, int significantDigits) {
        BigDecimal rounded = BigDecimal.valueOf(value)
                .round(new MathContext(significantDigits))
                .stripTrailingZeros();
        // Or 200 would be shown as 2E+2.
        return rounded.setScale(Math.max(rounded.scale(), 0));
    }
}
