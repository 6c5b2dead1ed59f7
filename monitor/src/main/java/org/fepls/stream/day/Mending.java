package org.fepls.stream.day;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.PrintJudge;

/** Takes the bad prints out of some minutes of a day, which it leaves as it is. */
final class Mending {
    private static final int IN_EARLIER_PERIOD = -1;

    private final PrintJudge judge;
    private final OpenDay day;
    private final int firstMinute;
    private final int endMinute;
    private final Map<Integer, Double> mendedReturns = new HashMap<>();
    private final Map<Integer, Double> mendedGaps = new HashMap<>();
    private boolean isNeeded;
    private int suspectMinute = IN_EARLIER_PERIOD;

    Mending(PrintJudge judge, OpenDay day, int firstMinute, int endMinute) {
        this.judge = judge;
        this.day = day;
        this.firstMinute = firstMinute;
        this.endMinute = endMinute;
    }

    /** Shows the minutes to the judge. What came before the first of them is a gap there. */
    void judge(NavigableMap<Integer, Double> gaps, double changeBefore) {
        mendedGaps.putAll(gaps.subMap(firstMinute, endMinute));
        int minute = firstMinute;
        if (changeBefore != 0) {
            while (minute < endMinute - 1 && Double.isNaN(day.returnAt(minute)) && !gaps.containsKey(minute)) {
                minute++;
            }
            mendedGaps.merge(minute, changeBefore, Double::sum);
        }
        BitSet hasGap = new BitSet();
        mendedGaps.keySet().forEach(hasGap::set);
        for (; minute < endMinute; minute++) {
            if (hasGap.get(minute)) {
                see(minute, mendedGaps.getOrDefault(minute, 0.0), true);
            }
            if (!Double.isNaN(day.returnAt(minute))) {
                see(minute, day.returnAt(minute), false);
            }
        }
        // The next period's forecast must not wait for its first bar to show what the last one here was.
        PrintJudge.Suspect last = judge.suspect();
        if (last != null && last.isGlaring() && !last.isOverGap()) {
            mend(suspectMinute, 0, false);
        }
    }

    boolean isNeeded() {
        return isNeeded;
    }

    Mended asHour() {
        double[] returns = IntStream.range(firstMinute, endMinute)
                .mapToDouble(this::returnAt)
                .toArray();
        return new Mended(Curve.sharing(returns), PricePath.swingOf(returns));
    }

    Mended asDay(TradingHours hours) {
        OpenDay mended = new OpenDay(day.session());
        double[] changes = new double[endMinute];
        for (int minute = 0; minute < endMinute; minute++) {
            mended.put(minute, returnAt(minute));
            changes[minute] = mendedGaps.getOrDefault(minute, 0.0) + returnAt(minute);
        }
        return new Mended(mended.curve(hours), PricePath.swingOf(changes));
    }

    private void see(int minute, double change, boolean isOverGap) {
        PrintJudge.Suspect suspect = judge.suspect();
        PrintJudge.Verdict verdict = judge.see(change, isOverGap);
        if (verdict == PrintJudge.Verdict.SUSPECT) {
            suspectMinute = minute;
        } else if (verdict == PrintJudge.Verdict.UNDOES && suspect != null) {
            mend(suspectMinute, suspect.mended(change, isOverGap), suspect.isOverGap());
            mend(minute, suspect.mendedUndoing(change, isOverGap), isOverGap);
        }
    }

    private void mend(int minute, double change, boolean isOverGap) {
        if (minute != IN_EARLIER_PERIOD) {
            (isOverGap ? mendedGaps : mendedReturns).put(minute, change);
            isNeeded = true;
        }
    }

    private double returnAt(int minute) {
        double logReturn = day.returnAt(minute);
        return mendedReturns.getOrDefault(minute, Double.isNaN(logReturn) ? 0 : logReturn);
    }
}
