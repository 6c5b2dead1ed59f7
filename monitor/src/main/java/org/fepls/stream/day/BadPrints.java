package org.fepls.stream.day;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.fepls.estimator.internal.PrintJudge;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The bad prints among a day's bars, which are shown to it in time order. Its judge goes on from day to day. */
final class BadPrints {
    private final PrintJudge judgeAtOpen;

    /** The minute of the judge's latest suspect, counted from this day's start, and so negative if it was earlier. */
    private final int suspectAtOpen;

    private final List<Repair> repairs = new ArrayList<>();
    private final Set<Integer> knownPrints = new HashSet<>();
    private PrintJudge judge;
    private int suspectMinute;

    /** What a return, or a change over a gap, would have been without a bad print. */
    private record Repair(int minute, double change, boolean isOverGap) {}

    BadPrints(PrintJudge judgeAtOpen, int suspectAtOpen) {
        this.judgeAtOpen = judgeAtOpen;
        this.suspectAtOpen = suspectAtOpen;
        judge = copyOf(judgeAtOpen);
        suspectMinute = suspectAtOpen;
    }

    /** Returns those of a day that starts so many minutes after this one. */
    BadPrints ofNextDay(int minutesLater) {
        return new BadPrints(judge, judge.suspect() == null ? -1 : suspectMinute - minutesLater);
    }

    PrintJudge copyOfJudge() {
        return copyOf(judge);
    }

    /** Judges the next bar, and returns the first minute of the bad print that it shows up, unless that was known. */
    OptionalInt judge(DayBars day, int minute) {
        OptionalInt byGap = judge(minute, day.gapAt(minute), true);
        OptionalInt byReturn = judge(minute, day.returnAt(minute), false);
        return byGap.isPresent() ? byGap : byReturn;
    }

    /** Judges the day afresh, since a bar has come late, and returns the first minute of a print that was not known. */
    OptionalInt judgeAll(DayBars day) {
        judge = copyOf(judgeAtOpen);
        suspectMinute = suspectAtOpen;
        repairs.clear();
        OptionalInt first = OptionalInt.empty();
        for (int minute = 0; minute < day.session().lengthMinutes(); minute++) {
            OptionalInt found = judge(day, minute);
            first = first.isPresent() ? first : found;
        }
        return first;
    }

    /** Returns the day without the prints that have been taken back. */
    DayBars removedFrom(DayBars day) {
        return repairs.isEmpty() ? day : repaired(day, repairs);
    }

    /** Returns the day as models are to learn it, also without likely splits, if that differs from the minute on. */
    Optional<DayBars> toLearnFrom(DayBars day, int firstMinute) {
        List<Repair> all = new ArrayList<>();
        day.likelySplits()
                .forEach((minute, ratio) ->
                        all.add(new Repair(minute, day.gapAt(minute) + StrictMath.log(ratio), true)));
        all.addAll(repairs);
        // The next period's forecast must not wait for its first bar to show what the last one here was.
        PrintJudge.Suspect last = judge.suspect();
        if (last != null && last.isGlaring() && !last.isOverGap()) {
            all.add(new Repair(suspectMinute, 0, false));
        }
        all.removeIf(repair -> repair.minute() < firstMinute);
        return all.isEmpty() ? Optional.empty() : Optional.of(repaired(day, all));
    }

    /** The rest follows from the day's bars. */
    void writeTo(StateWriter out) {
        out.float64(judgeAtOpen.usualMove())
                .int32(judgeAtOpen.movesSeen())
                .optional(
                        judgeAtOpen.suspect(),
                        (suspect, writer) -> writer.float64(suspect.change())
                                .flag(suspect.isGlaring())
                                .flag(suspect.isOverGap())
                                .int32(suspect.barsSince()))
                .int32(suspectAtOpen);
    }

    static BadPrints readFrom(StateReader in) {
        return new BadPrints(readJudge(in), in.int32());
    }

    static PrintJudge readJudge(StateReader in) {
        return new PrintJudge(
                in.float64(),
                in.int32(),
                in.optional(reader ->
                        new PrintJudge.Suspect(reader.float64(), reader.flag(), reader.flag(), reader.int32())));
    }

    private OptionalInt judge(int minute, double change, boolean isOverGap) {
        if (Double.isNaN(change)) {
            return OptionalInt.empty();
        }
        PrintJudge.Suspect suspect = judge.suspect();
        PrintJudge.Verdict verdict = judge.see(change, isOverGap);
        if (verdict == PrintJudge.Verdict.SUSPECT) {
            suspectMinute = minute;
        }
        if (verdict != PrintJudge.Verdict.UNDOES || suspect == null) {
            return OptionalInt.empty();
        }
        if (suspectMinute >= 0) {
            repairs.add(new Repair(suspectMinute, suspect.mended(change, isOverGap), suspect.isOverGap()));
        }
        repairs.add(new Repair(minute, suspect.mendedUndoing(change, isOverGap), isOverGap));
        return knownPrints.add(suspectMinute) ? OptionalInt.of(suspectMinute) : OptionalInt.empty();
    }

    private static DayBars repaired(DayBars day, List<Repair> repairs) {
        DayBars copy = day.copy();
        for (Repair repair : repairs) {
            if (repair.isOverGap()) {
                copy.putGap(repair.minute(), repair.change());
            } else {
                copy.putReturn(repair.minute(), repair.change());
            }
        }
        return copy;
    }

    private static PrintJudge copyOf(PrintJudge judge) {
        return new PrintJudge(judge.usualMove(), judge.movesSeen(), judge.suspect());
    }
}
