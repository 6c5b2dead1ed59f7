package org.fepls.report.run;

import java.util.List;
import org.fepls.display.Text;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.Rules;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.pair.Pair;

/**
 * The heap that a backtest needs, from figures measured on real markets. It grows with the pairs, and with their days
 * until their samples are full.
 *
 * @param daysEach the days of history of the average symbol
 */
public record HeapNeed(Rules rules, int symbols, double daysEach) {
    /** For the program, the work in hand and the report. */
    private static final long RESERVED_BYTES = 64L << 20;

    /** The rest is for the sorted minutes, and for the collector to work in. */
    private static final double USABLE_SHARE = 0.8;

    private static final long SYMBOL_BYTES = 16_000;
    private static final long MEASURE_BYTES = 3_000;
    private static final long SAMPLE_DAY_BYTES = 500;
    private static final long SAMPLE_HOUR_BYTES = 100;
    private static final int MOST_SAMPLE_HOURS = 4320;

    /** The alerts of a pair and the census of its days stay on the heap. */
    private static final long RESULT_DAY_BYTES = 600;

    /** Refuses the run unless it fits. */
    public void require(long heapBytes) {
        long needed = bytes();
        if (needed > heapBytes) {
            // The JVM keeps a part of -Xmx to itself.
            long advisedMegabytes = (((needed + needed / 8) >> 20) / 100 + 1) * 100;
            throw new UsageException("A backtest of " + Text.count(symbols, "symbol") + " needs a heap of about "
                    + (needed >> 20) + " MB, and has " + (heapBytes >> 20) + " MB. Run it with JAVA_OPTS=-Xmx"
                    + advisedMegabytes + "m, or on fewer symbols at a time.");
        }
    }

    private long bytes() {
        double ofPair = RESULT_DAY_BYTES * daysEach
                + rules.measures().monitored().stream()
                        .mapToDouble(this::bytesOf)
                        .sum();
        List<Pair> listed = rules.pairs().listed();
        int pairs = listed.isEmpty() ? symbols : listed.size();
        return RESERVED_BYTES + (long) ((symbols * SYMBOL_BYTES + pairs * ofPair) / USABLE_SHARE);
    }

    private double bytesOf(Measure measure) {
        double days = Math.min(daysEach, rules.windowDays());
        if (measure.period() == Period.HOUR) {
            return MEASURE_BYTES + SAMPLE_HOUR_BYTES * Math.min(24 * days, MOST_SAMPLE_HOURS);
        }
        boolean keepsEveryMinute = measure == Measure.JUMP && rules.model() instanceof PaperModel;
        long dayBytes = keepsEveryMinute ? (long) TradingHours.UTC_DAY.slots() * Double.BYTES : SAMPLE_DAY_BYTES;
        return MEASURE_BYTES + days * dayBytes;
    }
}
