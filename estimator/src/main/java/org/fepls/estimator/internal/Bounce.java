package org.fepls.estimator.internal;

/**
 * Tells a day's volatility from the bounce of a coarse price between its bid and its ask, which adds to the square of
 * every step and takes the price nowhere.
 */
public final class Bounce {
    /** On six liquid markets, the median day's volatility is this share of its range. */
    private static final double USUAL_SHARE_OF_RANGE = 0.7;

    /** Steps that turn back at random do so this many standard deviations too often on one day in 30,000. */
    private static final double SIGNIFICANT_DEVIATIONS = 4;

    /** A smaller share of the volatility is the rounding error of a step that came back to its start. */
    private static final double ROUNDING = 1e-9;

    private Bounce() {}

    /**
     * Returns the root of the sum of the steps' squares or, if most of that is bounce, what the range suggests.
     *
     * @param range from the lowest point of their path to the highest
     */
    public static double volatilityWithout(double[] steps, double range) {
        double squares = 0;
        for (double step : steps) {
            squares += step * step;
        }
        double volatility = Math.sqrt(squares);
        return volatility > range && turnsTooOften(steps, ROUNDING * volatility)
                ? USUAL_SHARE_OF_RANGE * range
                : volatility;
    }

    private static boolean turnsTooOften(double[] steps, double smallestStep) {
        int moves = 0;
        int surplusOfTurns = 0;
        double previous = 0;
        for (double step : steps) {
            if (Math.abs(step) > smallestStep) {
                surplusOfTurns -= (int) Math.signum(step * previous);
                previous = step;
                moves++;
            }
        }
        return surplusOfTurns > SIGNIFICANT_DEVIATIONS * Math.sqrt(moves);
    }
}
