package org.fepls.stream.day;

import org.fepls.schemas.Period;

/** Tells a day that has few returns because its price was locked at a limit from one that is merely thin. */
final class PriceLimit {
    /** The narrowest limits are 2%. */
    private static final double LEAST_MOVE = 0.019;

    private static final int LOCKED_BARS = 10;
    private static final int FEWEST_BARS = 3;

    private PriceLimit() {}

    /** Tells whether the price stood still at the day's furthest point, for ten bars or for all that the day has. */
    static boolean hasLocked(DayBars day) {
        Swing swing = new Extremes(day, Period.DAY, day.session()).swing();
        double furthest = Math.max(swing.fall(), swing.rise());
        int needed = Math.max(FEWEST_BARS, Math.min(day.count(), LOCKED_BARS));
        double change = 0;
        int stillBars = 0;
        for (int minute = 0; minute < day.session().lengthMinutes() && stillBars < needed; minute++) {
            double step = day.changeAt(minute);
            if (!Double.isNaN(step)) {
                change += step;
                stillBars = step == 0 && Math.abs(change) > 0.99 * furthest ? stillBars + 1 : 0;
            }
        }
        return furthest >= LEAST_MOVE && stillBars >= needed;
    }
}
