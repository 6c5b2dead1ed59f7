package org.fepls.dashboard;

import java.util.List;
import org.fepls.avro.RangeEffect;
import org.fepls.display.RangeWords;

/** The learned direction of an hour's fall or rise in a trader's words: what the price's place in each range does. */
record RangeTable(String summary, List<Row> rows) {
    /** The factors on the bound when the price is at the low, or the high, of a span's range and not in its middle. */
    record Row(String span, double atLow, double atHigh) {}

    static RangeTable of(List<RangeEffect> ranges) {
        return new RangeTable(
                RangeWords.summary(ranges),
                ranges.stream()
                        .map(range ->
                                new Row(RangeWords.span(range.getSpanMinutes()), range.getAtLow(), range.getAtHigh()))
                        .toList());
    }
}
