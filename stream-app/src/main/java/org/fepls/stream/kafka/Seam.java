package org.fepls.stream.kafka;

import java.time.Instant;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.InputLimits;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * The last bar of a past that a symbol was given. The live producer measured its next bar from another price, or from
 * none if that was its first, so that one return is worked out again.
 */
record Seam(Instant minute, double close) {
    /** Returns null if the bar has no price. */
    static @Nullable Seam after(MinuteReturn bar) {
        return hasPrice(bar) ? new Seam(bar.getMinute(), bar.getClose()) : null;
    }

    static boolean isBar(MinuteReturn record) {
        return record.getLogReturn() != null || record.getGapReturn() != null || record.getClose() != null;
    }

    boolean isClosedBy(MinuteReturn record) {
        return isBar(record) && !record.getMinute().isBefore(minute.plusSeconds(60));
    }

    /** Returns the bar that closes the seam with its change from this price, if it has one and no split lies between. */
    MinuteReturn joined(MinuteReturn bar) {
        if (!hasPrice(bar) || bar.getSplit() != null) {
            return bar;
        }
        Double change = StrictMath.log(bar.getClose() / close);
        return bar.getMinute().isAfter(minute.plus(InputLimits.MAX_GAP))
                ? new MinuteReturn(bar.getSymbol(), bar.getMinute(), null, change, bar.getClose())
                : new MinuteReturn(bar.getSymbol(), bar.getMinute(), change, null, bar.getClose());
    }

    byte[] toBytes() {
        return new StateWriter().instant(minute).float64(close).toBytes();
    }

    static Seam fromBytes(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        return new Seam(in.instant(), in.float64());
    }

    private static boolean hasPrice(MinuteReturn bar) {
        return bar.getClose() != null && bar.getClose() > 0 && Double.isFinite(bar.getClose());
    }
}
