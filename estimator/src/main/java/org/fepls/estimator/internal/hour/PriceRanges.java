package org.fepls.estimator.internal.hour;

import java.util.Arrays;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.BadTicks;

/**
 * The price's recent highs and lows, over several spans of trading time. Each creeps towards the price until the price
 * passes it, so no past prices need be kept, and the ranges are known after any minute.
 */
public record PriceRanges(List<Range> spans) {
    /** Of a price that is not followed, or not yet. It has no places. */
    public static final PriceRanges NONE = new PriceRanges(List.of());

    public static final List<Integer> SPANS_MINUTES = List.of(30, 120, 480, 1440, 7200, 28_800);

    static final int SPANS = SPANS_MINUTES.size();

    /** At this pace, a random walk's range is on average as wide as that of its last span. */
    private static final double[] KEPT_PER_MINUTE = SPANS_MINUTES.stream()
            .mapToDouble(minutes -> StrictMath.exp(-0.5 / minutes))
            .toArray();

    /** The log distances of the price from a high and a low. */
    public record Range(double belowHigh, double aboveLow) {
        private static final Range POINT = new Range(0, 0);

        private Range after(Curve returns, double keptPerMinute) {
            double below = belowHigh;
            double above = aboveLow;
            for (int minute = 0; minute < returns.size(); minute++) {
                below = Math.max(0, keptPerMinute * below - returns.get(minute));
                above = Math.max(0, keptPerMinute * above + returns.get(minute));
            }
            return new Range(below, above);
        }

        private double place() {
            return aboveLow + belowHigh > 0 ? (aboveLow - belowHigh) / (aboveLow + belowHigh) : 0;
        }
    }

    public PriceRanges {
        spans = List.copyOf(spans);
    }

    /** Takes the returns of any count of further minutes. */
    PriceRanges after(Curve returns) {
        Curve believed = BadTicks.removedFrom(returns);
        Range[] moved = new Range[SPANS];
        Arrays.setAll(
                moved,
                span -> (spans.isEmpty() ? Range.POINT : spans.get(span)).after(believed, KEPT_PER_MINUTE[span]));
        return new PriceRanges(List.of(moved));
    }

    /** Returns where the price stands in each range: from −1 at its low to 1 at its high. */
    double[] places() {
        double[] places = new double[spans.size()];
        Arrays.setAll(places, span -> spans.get(span).place());
        return places;
    }
}
