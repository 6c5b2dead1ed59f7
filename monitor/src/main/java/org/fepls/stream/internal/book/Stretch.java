package org.fepls.stream.internal.book;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.fepls.stream.day.Session;

/** A run of a symbol's slots. Its points are the start of each slot, and the end of the last. */
final class Stretch {
    private final long firstSlot;
    private final double[] prices;
    private final byte[] bars;

    /** Joins the slots that end after one time, up to another. In those that no day has, the price stands still. */
    Stretch(Instant from, Instant to, List<GridDay> days) {
        firstSlot = GridDay.slotOf(from);
        int slots = pointAt(to);
        prices = new double[slots + 1];
        bars = new byte[slots];
        int point = 0;
        double price = 1;
        for (GridDay day : days) {
            int offset = (int) (day.number() * GridDay.SLOTS - firstSlot);
            for (; point < offset; point++) {
                prices[point] = price;
            }
            for (int end = Math.min(slots, offset + GridDay.SLOTS); point < end; point++) {
                prices[point] = price;
                price *= 1 + day.returnAt(point - offset);
                bars[point] = day.barsAt(point - offset);
            }
        }
        Arrays.fill(prices, point, prices.length, price);
        days.forEach(day -> day.badPrints().forEach(this::mend));
    }

    /** Shares the price at each point, as a multiple of the first. */
    double[] prices() {
        return prices;
    }

    /** Returns the last point that is not after the time. */
    int pointAt(Instant time) {
        return (int) (GridDay.slotOf(time) - firstSlot);
    }

    int barsIn(Session session) {
        int count = 0;
        for (int slot = pointAt(session.start()), end = pointAt(session.end()); slot < end; slot++) {
            count += bars[slot];
        }
        return count;
    }

    private void mend(GridDay.BadPrint print) {
        int before = (int) (print.firstSlot() - firstSlot);
        int undoing = (int) (print.undoingSlot() - firstSlot);
        if (before >= 0 && undoing < bars.length) {
            Arrays.fill(prices, before + 1, undoing + 1, prices[before]);
        }
    }
}
