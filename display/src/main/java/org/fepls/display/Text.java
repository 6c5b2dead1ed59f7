package org.fepls.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fepls.schemas.Move;

/** How figures and users' text are shown to people. */
public final class Text {
    static final int MONEY_DIGITS = 3;

    private static final int MOST_MONEY_DECIMALS = 8;
    private static final int PRICE_DIGITS = 7;
    private static final int MOST_PRICE_DECIMALS = 15;

    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final double NOTABLE_PRIOR_WEIGHT = 0.2;

    private Text() {}

    /** Returns the text without the characters that a terminal would obey. */
    public static String plain(String text) {
        return CONTROLS.matcher(text).replaceAll("?");
    }

    /** Shows the size of a log return, such as {@code 1.25%}. */
    public static String percent(double logReturn) {
        return String.format(Locale.ROOT, Math.abs(logReturn) < 0.001 ? "%.3f%%" : "%.2f%%", 100 * logReturn);
    }

    /** Shows a level, such as {@code 99.5%}. */
    public static String level(double probability) {
        return BigDecimal.valueOf(probability)
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    public static String minute(Instant time) {
        return MINUTE.format(time);
    }

    /** Shows an amount of money to three digits, such as {@code 41,200} or {@code -0.0125}. */
    public static String money(double amount) {
        return money(amount, MONEY_DIGITS);
    }

    /** Shows an amount of money with its sign, such as {@code +9,100}. */
    public static String profit(double amount) {
        return (amount > 0 ? "+" : "") + money(amount);
    }

    /** Shows a price to seven digits at most, such as {@code 7,123.5} or {@code 0.00001234}. */
    public static String price(double price) {
        return Double.isFinite(price)
                ? grouped(
                        new BigDecimal(price, new MathContext(PRICE_DIGITS)).stripTrailingZeros(), MOST_PRICE_DECIMALS)
                : String.valueOf(price);
    }

    /** Shows a count with its noun, such as {@code 1,440 minutes}. */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Takes out what differs as people type a name: case, full-width letters, a closing full stop. */
    public static String nameKey(String name) {
        String upper = Normalizer.normalize(name, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
        return upper.endsWith(".") ? upper.substring(0, upper.length() - 1) : upper;
    }

    /** Names three at most: {@code a, b, c and 27 more}. */
    public static String firstFew(List<String> names) {
        int shown = Math.min(3, names.size());
        return String.join(", ", names.subList(0, shown))
                + (shown == names.size() ? "" : " and " + (names.size() - shown) + " more");
    }

    /** Shows a common split by its new shares for each old one: 1.5 is {@code 3-for-2}, and 0.1 is {@code 1-for-10}. */
    public static String split(double ratio) {
        long old = ratio < 1 ? Math.round(1 / ratio) : ratio == Math.rint(ratio) ? 1 : 2;
        return Math.round(ratio * old) + "-for-" + old;
    }

    /** Shows the size of a log change in percent of the price, to two digits: -0.47 is {@code 37%}. */
    public static String pricePercent(double logChange) {
        return pricePercent(logChange, decimalsOf(logChange));
    }

    /** Shows a log change in percent of the price, with its sign: -0.47 is {@code -37%}. */
    public static String priceChange(double logChange) {
        return (logChange < 0 ? "-" : logChange > 0 ? "+" : "") + pricePercent(logChange);
    }

    /** Shows a VaR or a shortfall in percent of the price. That of a jump, which goes either way, is given as a fall. */
    public static String bound(Move move, double size) {
        return pricePercent(move == Move.RISE ? size : -size);
    }

    /** Tells whether so much of a bound comes from the prior that its reader should be told. */
    public static boolean leansOnPrior(double priorWeight) {
        return priorWeight >= NOTABLE_PRIOR_WEIGHT;
    }

    static String money(double amount, int digits) {
        if (!Double.isFinite(amount)) {
            return String.valueOf(amount);
        }
        return grouped(new BigDecimal(amount, new MathContext(digits)), MOST_MONEY_DECIMALS);
    }

    /** Shows a ratio as {@code 2}, {@code 3.5} or {@code 14}. */
    static String ratio(double ratio) {
        return grouped(
                BigDecimal.valueOf(ratio)
                        .setScale(ratio < 10 ? 1 : 0, RoundingMode.HALF_UP)
                        .stripTrailingZeros(),
                1);
    }

    /** Reads back an amount or a percentage that was shown. */
    static double valueOf(String shown) {
        return Double.parseDouble(shown.replace(",", "").replace("%", ""));
    }

    private static String grouped(BigDecimal number, int mostDecimals) {
        return String.format(Locale.ROOT, "%,." + Math.max(0, Math.min(number.scale(), mostDecimals)) + "f", number);
    }

    static String pricePercent(double logChange, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f%%", 100 * Math.abs(Math.expm1(logChange)));
    }

    static int decimalsOf(double logChange) {
        double percent = 100 * Math.abs(Math.expm1(logChange));
        return percent >= 9.95 || percent == 0 ? 0 : percent >= 0.995 ? 1 : percent >= 0.0995 ? 2 : 3;
    }
}
