package org.fepls.stream.day;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.LikelySplit;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The bars of a session so far, by minutes since its start: their returns, and their changes over gaps. */
final class DayBars {
    static final int MINUTES_PER_HOUR = 60;

    private final Session session;

    /** NaN where none has come. Whole hours, so that each can be stored alike. */
    private final double[] returns;

    private final NavigableMap<Integer, Double> gaps = new TreeMap<>();

    /** All that happened out of hours since the previous close. It is a gap at the first bar. */
    private double changeBeforeOpen;

    /** The minutes that are in that change, counted back from the start, so that none counts twice. */
    private BitSet minutesBeforeOpen = new BitSet();

    private int firstBar = Integer.MAX_VALUE;
    private int count;
    private int latestHour;
    private int changedHours;

    DayBars(Session session) {
        this(session, new double[0]);
    }

    private DayBars(Session session, double[] spare) {
        this.session = session;
        int size = (session.lengthMinutes() / MINUTES_PER_HOUR + 1) * MINUTES_PER_HOUR;
        returns = spare.length == size ? spare : new double[size];
        Arrays.fill(returns, Double.NaN);
    }

    /** Ends this day and opens another in its memory: a new array each day would live long enough to be promoted. */
    DayBars replaceWith(Session next) {
        DayBars day = new DayBars(next, returns);
        // A day without a bar, such as a holiday, hands on what came before it.
        day.changeBeforeOpen = hasBars() ? 0 : changeBeforeOpen;
        return day;
    }

    /** Returns a copy in which the change before the open is one of the gaps. */
    DayBars copy() {
        DayBars copy = new DayBars(session);
        for (int minute = 0; minute < session.lengthMinutes(); minute++) {
            copy.putReturn(minute, returnAt(minute));
            copy.putGap(minute, gapAt(minute));
        }
        return copy;
    }

    Session session() {
        return session;
    }

    boolean hasBars() {
        return firstBar != Integer.MAX_VALUE;
    }

    double changeBeforeOpen() {
        return changeBeforeOpen;
    }

    /** Returns the count of returns. */
    int count() {
        return count;
    }

    /** Returns the minute's return, or NaN if it has none. */
    double returnAt(int minute) {
        return returns[minute];
    }

    /** Returns the change over the gap that ends at the minute, or NaN if none does. */
    double gapAt(int minute) {
        double own = gaps.isEmpty() ? Double.NaN : gaps.getOrDefault(minute, Double.NaN);
        return minute == firstBar && changeBeforeOpen != 0 ? sum(changeBeforeOpen, own) : own;
    }

    /** Returns the ratio of each gap that looks like a split, by its minute. */
    Map<Integer, Double> likelySplits() {
        Map<Integer, Double> ratios = new TreeMap<>();
        if (hasBars()) {
            Stream.concat(Stream.of(firstBar), gaps.keySet().stream())
                    .forEach(
                            minute -> LikelySplit.ratioOf(gapAt(minute)).ifPresent(ratio -> ratios.put(minute, ratio)));
        }
        return ratios;
    }

    /** Returns the minute's return and gap together, or NaN if it has no bar. */
    double changeAt(int minute) {
        return sum(gapAt(minute), returnAt(minute));
    }

    /** Returns what an earlier record gave for the bar's minute, or NaN if the bar is the first. */
    double givenBefore(Arrival bar) {
        int minute = session.minutesTo(bar.minute());
        if (minute < 0) {
            // Such a bar's own value is not kept, so any second one passes for a repeat.
            return minutesBeforeOpen.get(-minute) ? bar.value() : Double.NaN;
        }
        return bar.hasReturn() ? returnAt(minute) : gaps.getOrDefault(minute, Double.NaN);
    }

    /** Takes a bar of the session, or from between the session before and it. */
    void put(Arrival bar) {
        int minute = session.minutesTo(bar.minute());
        if (minute < 0) {
            minutesBeforeOpen.set(-minute);
            changeBeforeOpen += bar.change();
            return;
        }
        if (bar.hasReturn()) {
            putReturn(minute, bar.logReturn());
        }
        Double gapReturn = bar.gapReturn();
        if (gapReturn != null && !gaps.containsKey(minute)) {
            putGap(minute, gapReturn);
        }
    }

    void putReturn(int minute, double logReturn) {
        if (!Double.isNaN(logReturn)) {
            count += Double.isNaN(returns[minute]) ? 1 : 0;
            returns[minute] = logReturn;
            firstBar = Math.min(firstBar, minute);
            latestHour = minute / MINUTES_PER_HOUR;
            changedHours |= 1 << latestHour;
        }
    }

    void putGap(int minute, double change) {
        if (!Double.isNaN(change)) {
            gaps.put(minute, change);
            firstBar = Math.min(firstBar, minute);
        }
    }

    /** Returns the day's curve. Where the clocks repeat an hour the larger return keeps the slot, so no peak is lost. */
    Curve curve(TradingHours hours) {
        double[] slots = new double[session.slots()];
        boolean isClockSteady = session.lengthMinutes() == session.slots();
        for (int minute = 0; minute < returns.length; minute++) {
            if (!Double.isNaN(returns[minute])) {
                int slot = isClockSteady ? minute : hours.slotOf(session, minute);
                if (Math.abs(returns[minute]) > Math.abs(slots[slot])) {
                    slots[slot] = returns[minute];
                }
            }
        }
        return Curve.sharing(slots);
    }

    /** Returns the curve of one of the day's hours. */
    Curve curve(Session hour) {
        int first = session.minutesTo(hour.start());
        double[] slots = new double[hour.slots()];
        Arrays.setAll(slots, slot -> Double.isNaN(returns[first + slot]) ? 0 : returns[first + slot]);
        return Curve.sharing(slots);
    }

    int hourCount() {
        return returns.length / MINUTES_PER_HOUR;
    }

    /** Returns the hour that last had a return put in it. */
    int latestHour() {
        return latestHour;
    }

    /** Returns, as bits, the hours other than the latest that have changed since they were last returned. */
    int takeChangedHours() {
        int others = changedHours & ~(1 << latestHour);
        changedHours &= ~others;
        return others;
    }

    void writeHour(int hour, StateWriter out) {
        out.float64s(returns, hour * MINUTES_PER_HOUR, MINUTES_PER_HOUR);
    }

    void readHour(int hour, StateReader in) {
        for (int minute = 0; minute < MINUTES_PER_HOUR; minute++) {
            putReturn(hour * MINUTES_PER_HOUR + minute, in.float64());
        }
    }

    void writeGaps(StateWriter out) {
        out.list(gaps.entrySet(), (gap, writer) -> writer.int32(gap.getKey()).float64(gap.getValue()))
                .float64(changeBeforeOpen)
                .bytes(minutesBeforeOpen.toByteArray());
    }

    void readGaps(StateReader in) {
        in.map(StateReader::int32, StateReader::float64).forEach(this::putGap);
        changeBeforeOpen = in.float64();
        minutesBeforeOpen = BitSet.valueOf(in.bytes());
    }

    private static double sum(double one, double other) {
        return Double.isNaN(one) ? other : Double.isNaN(other) ? one : one + other;
    }
}
