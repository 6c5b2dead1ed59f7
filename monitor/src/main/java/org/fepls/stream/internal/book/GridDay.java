package org.fepls.stream.internal.book;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.LikelySplit;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One UTC day of a symbol's past in slots of five minutes, which serve books of any hours. */
public final class GridDay {
    static final int SLOT_MINUTES = 5;
    static final int SLOTS = Minutes.PER_DAY / SLOT_MINUTES;
    private static final int USUAL_BYTES = 1 + Long.BYTES + 3 * Integer.BYTES + SLOTS * (Float.BYTES + 1);

    private final long number;

    /** Each slot's price over the one before, less 1: books revalue these without an exponential. */
    private final ByteBuffer returns;

    private final byte[] bars;
    private final List<BadPrint> badPrints;

    /**
     * The slots that end on a wrong price, counted from 1970. They stay as they came, and are mended by whoever reads
     * as far as the slot that took them back: anything sooner would be a look ahead.
     */
    record BadPrint(long firstSlot, long undoingSlot) {}

    /** Starts a day without bars. */
    public GridDay(LocalDate date) {
        this(date.toEpochDay(), new byte[SLOTS * Float.BYTES], new byte[SLOTS], new ArrayList<>());
    }

    private GridDay(long number, byte[] returns, byte[] bars, List<BadPrint> badPrints) {
        this.number = number;
        this.returns = ByteBuffer.wrap(returns).order(ByteOrder.LITTLE_ENDIAN);
        this.bars = bars;
        this.badPrints = badPrints;
    }

    /** Takes a bar of this day, with its log change. That of a wrong price or a likely split counts as none. */
    public void add(Instant minute, double change, @Nullable Instant takesBackFrom) {
        long slot = slotOf(minute);
        int index = Objects.checkIndex(Math.toIntExact(slot - number * SLOTS), SLOTS);
        bars[index] = (byte) Math.min(bars[index] + 1, SLOT_MINUTES);
        if (!BadTicks.isBad(change) && LikelySplit.ratioOf(change).isEmpty()) {
            returns.putFloat(index * Float.BYTES, (float) ((1 + returnAt(index)) * FastMath.exp(change) - 1));
        }
        if (takesBackFrom != null && slotOf(takesBackFrom) < slot) {
            badPrints.add(new BadPrint(slotOf(takesBackFrom), slot));
        }
    }

    /** Returns the number since 1970 of the slot that holds the time. */
    static long slotOf(Instant time) {
        return Math.floorDiv(Minutes.of(time), SLOT_MINUTES);
    }

    /** Returns the day's number since 1970. */
    long number() {
        return number;
    }

    double returnAt(int index) {
        return returns.getFloat(index * Float.BYTES);
    }

    byte barsAt(int index) {
        return bars[index];
    }

    List<BadPrint> badPrints() {
        return badPrints;
    }

    byte[] toBytes() {
        StateWriter out = new StateWriter(USUAL_BYTES);
        writeTo(out);
        return out.toBytes();
    }

    void writeTo(StateWriter out) {
        out.int64(number)
                .bytes(returns.array())
                .bytes(bars)
                .list(
                        badPrints,
                        (print, writer) -> writer.int64(print.firstSlot).int64(print.undoingSlot));
    }

    static GridDay readFrom(StateReader in) {
        return new GridDay(in.int64(), in.bytes(), in.bytes(), in.list(print -> new BadPrint(in.int64(), in.int64())));
    }
}
