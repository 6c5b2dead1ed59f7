package org.fepls.producer;

import java.time.Instant;
import java.util.List;
import org.fepls.display.Text;
import org.fepls.estimator.internal.LikelySplit;

/**
 * Something in a symbol's prices that its owner should know of.
 *
 * @param count how many prints, closed stretches, rolls or coarse bars there were
 * @param firstCases the first {@link #MAX_CASES} at most
 */
public record Trouble(String symbol, Kind kind, long count, List<Case> firstCases) {
    public static final int MAX_CASES = 10;

    public enum Kind {
        BAD_PRINTS,
        /** A rise of a quarter or a fall of a fifth in one minute, and no bad print. */
        LEAPS,
        FILLED_HOURS,
        ROLLS,
        COARSE_BARS,
        /** A gap near the ratio of a common split. */
        LIKELY_SPLITS,
        /** A split that is listed, and that the prices do not show. */
        ABSENT_SPLITS
    }

    /**
     * One of them.
     *
     * @param size the log change of a print, a leap, a gap or a roll; the minutes between coarse bars; otherwise 0
     */
    public record Case(Instant minute, double size) {}

    /** Says what it is and what becomes of it, without the symbol. */
    public String remark() {
        Case first = firstCases.get(0);
        String at = (count == 1 ? " at " : ", the first at ") + Text.minute(first.minute());
        String move = " (" + Text.priceChange(first.size()) + ")";
        return switch (kind) {
            case BAD_PRINTS ->
                Text.count(count, "suspect tick") + " that the next bars undo" + at + move
                        + ". The default models learn nothing from such bad prints, but they alert, unless you set"
                        + " bad-ticks = drop.";
            case LEAPS ->
                Text.count(count, "leap") + " of the price" + at + move
                        + ". A leap counts as a move: if it is a split or a change of unit, list it in --splits FILE.";
            case LIKELY_SPLITS ->
                Text.count(count, "likely split") + at + " (" + Text.priceChange(first.size()) + ", near "
                        + Text.split(LikelySplit.ratioOf(first.size()).orElseThrow())
                        + "). Such a gap is not learned, but it alerts and moves money in books, unless you list it in"
                        + " --splits FILE.";
            case ABSENT_SPLITS ->
                Text.count(count, "row") + " of --splits that the prices do not show" + at + move
                        + ". Such a row is ignored. Unless the prices are already adjusted, mend its time or give --zone.";
            case FILLED_HOURS ->
                Text.count(count, "run") + " of over " + BarCursor.MAX_FLAT_BARS + " flat bars" + at
                        + ". Such a run is taken as a closed market that was filled in, and the move after it as a gap.";
            case ROLLS ->
                Text.count(count, "roll") + " to another contract" + at + move
                        + ". A roll is neither a return nor a gap.";
            case COARSE_BARS ->
                "the bar size changes: " + Text.count(count, "bar") + " from " + Text.minute(first.minute()) + " are "
                        + (long) first.size() + " minutes apart. Their returns count as one minute's, which makes the"
                        + " bounds too wide for finer bars. Leave the coarse bars out.";
        };
    }
}
