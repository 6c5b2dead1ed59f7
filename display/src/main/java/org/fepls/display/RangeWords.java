package org.fepls.display;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fepls.avro.RangeEffect;

/** Words for what a price's place in its recent ranges does to the bound of its next hour. */
public final class RangeWords {
    private static final int MINUTES_PER_HOUR = 60;
    private static final int MINUTES_PER_DAY = 1440;

    private RangeWords() {}

    /** Returns a span of trading time, such as {@code 30 minutes}, {@code 24 hours} or {@code 5 days}. */
    public static String span(int minutes) {
        if (minutes < MINUTES_PER_HOUR) {
            return Text.count(minutes, "minute");
        }
        return minutes <= MINUTES_PER_DAY
                ? Text.count(minutes / MINUTES_PER_HOUR, "hour")
                : Text.count(minutes / MINUTES_PER_DAY, "day");
    }

    /** Returns a sentence on all the ranges together. */
    public static String summary(List<RangeEffect> ranges) {
        if (ranges.stream().allMatch(range -> range.getAtLow() == 1 && range.getAtHigh() == 1)) {
            return "Where the price stands in its recent ranges has no effect that can be told from chance,"
                    + " so the bound ignores it.";
        }
        return "Compared with the middle of its recent ranges, the bound is " + change(ranges, RangeEffect::getAtLow)
                + " when the price is at the low of them all, and " + change(ranges, RangeEffect::getAtHigh)
                + " at their high.";
    }

    private static String change(List<RangeEffect> ranges, ToDoubleFunction<RangeEffect> factor) {
        long percent = Math.round(100 * (ranges.stream().mapToDouble(factor).reduce(1, (a, b) -> a * b) - 1));
        return percent == 0 ? "the same" : Math.abs(percent) + (percent > 0 ? "% wider" : "% narrower");
    }
}
