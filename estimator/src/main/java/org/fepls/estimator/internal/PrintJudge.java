package org.fepls.estimator.internal;

import org.jspecify.annotations.Nullable;

/**
 * Tells a bad print from a move of the market: a price far from the one before, whose move is then taken back almost
 * exactly. It sees one symbol's log changes in time order. docs/troubles.md gives the rule in words.
 */
public final class PrintJudge {
    private static final int MEMORY_MOVES = 60;
    private static final int MIN_MOVES_SEEN = 10;
    private static final int MAX_WRONG_BARS = 3;

    /** A glaring move is so far out that a rough return shows it up. */
    private static final double GLARING_SIZE = 0.004;

    private static final double GLARING_USUAL_MOVES = 50;
    private static final double GLARING_SHARE_LEFT = 0.2;

    /** Real spikes come this far out, but do not return so exactly. */
    private static final double SUSPECT_SIZE = 0.01;

    private static final double SUSPECT_USUAL_MOVES = 20;
    private static final double SUSPECT_SHARE_LEFT = 0.05;

    /** Over a gap the true price moves too. */
    private static final double SHARE_LEFT_OVER_GAP = 0.5;

    /** What a change turns out to be. */
    public enum Verdict {
        ORDINARY,
        /** It may lead to a bad print, which the next bars will show. */
        SUSPECT,
        /** It takes back the latest suspect change, so the price between the two was wrong. */
        UNDOES
    }

    /**
     * A change that has yet to be borne out.
     *
     * @param isOverGap whether it is the change over a gap, and no return
     * @param barsSince the later bars that have stayed at its price
     */
    public record Suspect(double change, boolean isGlaring, boolean isOverGap, int barsSince) {
        /** Returns this change without the bad print. What is left goes to a gap, or half to each of two returns. */
        public double mended(double undoing, boolean isUndoneOverGap) {
            return (change + undoing) * (isOverGap ? 1 : isUndoneOverGap ? 0 : 0.5);
        }

        /** Returns the change that took this one back, without the bad print. */
        public double mendedUndoing(double undoing, boolean isUndoneOverGap) {
            return change + undoing - mended(undoing, isUndoneOverGap);
        }
    }

    private double usualMove;
    private int movesSeen;
    private @Nullable Suspect suspect;

    public PrintJudge() {}

    /** Carries on from what the accessors of another judge gave. */
    public PrintJudge(double usualMove, int movesSeen, @Nullable Suspect suspect) {
        this.usualMove = usualMove;
        this.movesSeen = movesSeen;
        this.suspect = suspect;
    }

    /** Takes the next bar's return, or its change over a gap. */
    public Verdict see(double change, boolean isOverGap) {
        double size = Math.abs(change);
        if (suspect != null && undoes(suspect, change, isOverGap)) {
            suspect = null;
            return Verdict.UNDOES;
        }
        boolean isGlaring = isGlaring(size);
        boolean isSuspect = isGlaring || isFarOut(size, SUSPECT_SIZE, SUSPECT_USUAL_MOVES);
        if (suspect != null && !isOverGap && staysAt(suspect, size)) {
            suspect = new Suspect(suspect.change(), suspect.isGlaring(), false, suspect.barsSince() + 1);
            isSuspect = false;
        } else {
            suspect = isSuspect ? new Suspect(change, isGlaring, isOverGap, 0) : null;
        }
        if (size > 0 && !isOverGap) {
            remember(size);
        }
        return isSuspect ? Verdict.SUSPECT : Verdict.ORDINARY;
    }

    /** Returns the mean size of the recent returns that were not 0. */
    public double usualMove() {
        return usualMove;
    }

    public int movesSeen() {
        return movesSeen;
    }

    public @Nullable Suspect suspect() {
        return suspect;
    }

    private boolean undoes(Suspect earlier, double change, boolean isOverGap) {
        double shareLeft = Math.abs(earlier.change() + change) / Math.abs(earlier.change());
        if (earlier.isOverGap()) {
            return !isOverGap && isGlaring(Math.abs(change)) && shareLeft < SHARE_LEFT_OVER_GAP;
        }
        if (isOverGap) {
            return earlier.isGlaring() && shareLeft < SHARE_LEFT_OVER_GAP;
        }
        return shareLeft < (earlier.isGlaring() ? GLARING_SHARE_LEFT : SUSPECT_SHARE_LEFT);
    }

    private static boolean staysAt(Suspect earlier, double size) {
        return !earlier.isOverGap()
                && earlier.barsSince() + 1 < MAX_WRONG_BARS
                && size <= SUSPECT_SHARE_LEFT * Math.abs(earlier.change());
    }

    private boolean isGlaring(double size) {
        // A price that has gained or lost a digit needs no history to show.
        return size >= BadTicks.LARGEST_BELIEVED_MOVE || isFarOut(size, GLARING_SIZE, GLARING_USUAL_MOVES);
    }

    private boolean isFarOut(double size, double leastSize, double usualMoves) {
        return size >= leastSize && movesSeen >= MIN_MOVES_SEEN && size >= usualMoves * usualMove;
    }

    private void remember(double size) {
        // One bad print must not hide the next, so it counts only as a large ordinary move.
        double counted = movesSeen < MIN_MOVES_SEEN ? size : Math.min(size, SUSPECT_USUAL_MOVES * usualMove);
        movesSeen = Math.min(movesSeen + 1, MEMORY_MOVES);
        usualMove += (counted - usualMove) / movesSeen;
    }
}
