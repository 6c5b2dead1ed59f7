package org.fepls.stream.day;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** How many returns a symbol's recent days had, which sets how many make a usable day in a thin market. */
final class UsualTrading {
    private static final int MEMORY_DAYS = 60;
    private static final int MIN_DAYS = 5;
    private static final int FEWEST_RETURNS = 20;

    /** Larger counts are all alike here, so each takes one byte. */
    private static final int LARGEST_COUNT = 255;

    private final byte[] counts;

    UsualTrading() {
        this(new byte[0]);
    }

    private UsualTrading(byte[] counts) {
        this.counts = counts;
    }

    /** Returns it with one more day of trading. */
    UsualTrading with(DayBars day) {
        byte[] latest = Arrays.copyOfRange(counts, counts.length < MEMORY_DAYS ? 0 : 1, counts.length + 1);
        latest[latest.length - 1] = (byte) Math.min(day.count(), LARGEST_COUNT);
        return new UsualTrading(latest);
    }

    /** Returns the ordinary count, or half the median day's if most days fall short of it. */
    int returnsNeeded(DayBars day, int ordinary) {
        boolean isTooEarlyToTell = counts.length < MIN_DAYS && day.session().slots() > ordinary;
        if (day.count() >= ordinary || counts.length == 0 || isTooEarlyToTell || hasCoarseBars(day)) {
            return ordinary;
        }
        int[] rising = IntStream.range(0, counts.length)
                .map(index -> Byte.toUnsignedInt(counts[index]))
                .sorted()
                .toArray();
        int median = rising[rising.length / 2];
        return median >= Math.min(ordinary, LARGEST_COUNT) ? ordinary : Math.max(FEWEST_RETURNS, median / 2);
    }

    void writeTo(StateWriter out) {
        out.bytes(counts);
    }

    static UsualTrading readFrom(StateReader in) {
        return new UsualTrading(in.bytes());
    }

    /** Bars that keep to a grid are few because they are long, and their returns are not one minute's. */
    private static boolean hasCoarseBars(DayBars day) {
        int[] minutes = IntStream.range(0, day.session().lengthMinutes())
                .filter(minute -> !Double.isNaN(day.returnAt(minute)))
                .toArray();
        return Arrays.stream(minutes)
                        .mapToObj(minute -> BigInteger.valueOf((long) minute - minutes[0]))
                        .reduce(BigInteger.ZERO, BigInteger::gcd)
                        .intValue()
                > 1;
    }
}
