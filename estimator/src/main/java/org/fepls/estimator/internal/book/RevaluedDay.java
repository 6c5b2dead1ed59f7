package org.fepls.estimator.internal.book;

import java.time.LocalDate;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.Bounce;
import org.fepls.estimator.internal.VolatilityCurve;
import org.fepls.estimator.internal.day.DaySwing;

/**
 * A past day as today's holdings would have met it, for each unit of their gross exposure.
 *
 * @param features its log volatility, hour by hour
 * @param news the kinds of release that were scheduled in it
 */
public record RevaluedDay(LocalDate date, DaySwing swing, Curve features, List<String> news) {
    /**
     * A path that is seen every minute goes further than one that is seen every five. For a random walk the mean
     * difference is 0.5826 (1 − 1/√5) of a five-minute step, by Siegmund's correction.
     */
    private static final double UNSEEN_STEPS = 0.32;

    /** Sums up a path of the profit since the previous close, which has a point for every five minutes. */
    public static RevaluedDay of(LocalDate date, double[] path, int hours, List<String> news) {
        double[] steps = new double[path.length];
        double profit = 0;
        double lowest = 0;
        double highest = 0;
        double squares = 0;
        for (int point = 0; point < path.length; point++) {
            steps[point] = path[point] - profit;
            squares += steps[point] * steps[point];
            profit = path[point];
            if (profit < lowest) {
                lowest = profit;
            } else if (profit > highest) {
                highest = profit;
            }
        }
        double unseen = UNSEEN_STEPS * Math.sqrt(squares / path.length);
        return new RevaluedDay(
                date,
                new DaySwing(
                        unseen - lowest, unseen + highest, profit, Bounce.volatilityWithout(steps, highest - lowest)),
                VolatilityCurve.of(Curve.sharing(steps), hours),
                news);
    }
}
