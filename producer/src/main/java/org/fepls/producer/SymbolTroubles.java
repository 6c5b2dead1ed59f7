package org.fepls.producer;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fepls.estimator.internal.LikelySplit;
import org.fepls.estimator.internal.PrintJudge;
import org.fepls.producer.Trouble.Case;
import org.fepls.producer.Trouble.Kind;
import org.jspecify.annotations.Nullable;

/** Finds the troubles in one symbol's bars. */
final class SymbolTroubles {

    private static final double LEAP = Math.log(1.25);

    /** A thin market's bars keep to a grid for so long less than once in a billion tries. */
    private static final int BARS_ON_A_GRID = 30;

    private final String symbol;
    private final Consumer<Trouble> firstOfKind;
    private final BarCursor cursor;
    private final PrintJudge judge = new PrintJudge();
    private final Map<Kind, Trouble> found = new EnumMap<>(Kind.class);
    private Case suspect;

    /** A leap or a likely split, until it is known to be no bad print. */
    private @Nullable Case leap;

    private Kind leapKind = Kind.LEAPS;
    private Instant gridStart;
    private long gridMinutes = 1;
    private long barsOnGrid;

    SymbolTroubles(Bar first, Consumer<Trouble> firstOfKind) {
        symbol = first.symbol();
        this.firstOfKind = firstOfKind;
        cursor = new BarCursor(first);
        suspect = new Case(first.minute(), 0);
        gridStart = first.minute();
    }

    void add(Bar bar) {
        boolean wasClosed = cursor.isClosed();
        BarCursor.Step step = cursor.advance(bar);
        switch (step) {
            case OLD, COUNTED -> {}
            case RETURN, GAP -> {
                measureStep(bar);
                if (cursor.lacksListedSplit()) {
                    note(Kind.ABSENT_SPLITS, new Case(bar.minute(), cursor.change(Math::log)), 1);
                }
                judge(bar, step == BarCursor.Step.GAP);
            }
            case ROLL -> note(Kind.ROLLS, new Case(bar.minute(), cursor.change(Math::log)), 1);
            case FILLED -> {
                if (!wasClosed) {
                    note(Kind.FILLED_HOURS, new Case(bar.minute(), 0), 1);
                }
            }
        }
    }

    List<Trouble> found() {
        noteLeap();
        return List.copyOf(found.values());
    }

    private void judge(Bar bar, boolean isOverGap) {
        double change = cursor.change(Math::log);
        if (Double.isNaN(change)) {
            return;
        }
        PrintJudge.Verdict verdict = judge.see(change, isOverGap);
        if (verdict == PrintJudge.Verdict.UNDOES) {
            leap = null;
            note(Kind.BAD_PRINTS, suspect, 1);
            return;
        }
        if (verdict == PrintJudge.Verdict.SUSPECT || judge.suspect() == null) {
            noteLeap();
        }
        if (verdict == PrintJudge.Verdict.SUSPECT) {
            suspect = new Case(bar.minute(), change);
        }
        if (isOverGap ? LikelySplit.ratioOf(change).isPresent() : Math.abs(change) >= LEAP) {
            leapKind = isOverGap ? Kind.LIKELY_SPLITS : Kind.LEAPS;
            leap = new Case(bar.minute(), change);
        }
    }

    private void noteLeap() {
        if (leap != null) {
            note(leapKind, leap, 1);
            leap = null;
        }
    }

    private void measureStep(Bar bar) {
        Instant before = cursor.previous().minute();
        long minutes = (bar.minute().getEpochSecond() - before.getEpochSecond()) / 60;
        gridMinutes = greatestCommonDivisor(minutes, gridMinutes);
        if (gridMinutes == 1) {
            gridStart = before;
            gridMinutes = minutes;
            barsOnGrid = 0;
        }
        if (++barsOnGrid >= BARS_ON_A_GRID) {
            note(
                    Kind.COARSE_BARS,
                    new Case(gridStart, (double) gridMinutes),
                    barsOnGrid == BARS_ON_A_GRID ? barsOnGrid : 1);
        }
    }

    private static long greatestCommonDivisor(long one, long other) {
        return other == 0 ? one : greatestCommonDivisor(other, one % other);
    }

    private void note(Kind kind, Case one, long count) {
        Trouble before = found.get(kind);
        List<Case> cases = before == null ? List.of() : before.firstCases();
        if (cases.size() < Trouble.MAX_CASES && !cases.contains(one)) {
            cases = Stream.concat(cases.stream(), Stream.of(one)).toList();
        }
        Trouble trouble = new Trouble(symbol, kind, count + (before == null ? 0 : before.count()), cases);
        found.put(kind, trouble);
        if (before == null) {
            firstOfKind.accept(trouble);
        }
    }
}
