package org.fepls.estimator.internal.day;

import java.time.DayOfWeek;
import java.util.Arrays;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Prior;
import org.hipparchus.util.FastMath;

/**
 * Running means of the days so far, on the log scale: all that a forecast needs of the past beside the fit.
 *
 * @param days how many it has taken
 * @param volatility that of the last day
 * @param change the last day's, in usual sizes
 * @param monthOfX the running mean of the covariates' volatility
 */
public record Trend(
        int days,
        double volatility,
        double weekVolatility,
        double monthVolatility,
        double monthSize,
        double change,
        double monthOfX) {
    /** The weights of the newest day in means whose days are as old, on average, as those of the last 5 and 22. */
    private static final double WEEK_STEP = 2.0 / (5 + 1);

    private static final double MONTH_STEP = 2.0 / (22 + 1);

    /** A day counts as at least about half as lively as usual: on the log scale a frozen feed is a vast outlier. */
    static final double LARGEST_LULL = 0.75;

    private static final double LARGEST_CHANGE = 3;

    /** Sets the scale of the change beside the other regressors, and so how hard the ridge shrinks it. */
    private static final double CHANGE_SCALE = 0.5;

    /** Returns the trend before any day, from medians of the days to come. They only tell a lull on the first. */
    static Trend before(double[] logVolatilities, double[] logSizes, double[] volatilitiesOfX) {
        double volatility = median(logVolatilities);
        return new Trend(0, volatility, volatility, volatility, median(logSizes), 0, median(volatilitiesOfX));
    }

    Trend after(double volatilityOfX, DaySwing day) {
        double lifted = Math.max(day.logVolatility(), monthVolatility - LARGEST_LULL);
        double size = moved(monthSize, liftedSize(day.logSize()), MONTH_STEP);
        return new Trend(
                days + 1,
                lifted,
                moved(weekVolatility, lifted, WEEK_STEP),
                moved(monthVolatility, lifted, MONTH_STEP),
                size,
                FastMath.clamp(day.change() * FastMath.exp(-size), -LARGEST_CHANGE, LARGEST_CHANGE),
                moved(monthOfX, liftedX(volatilityOfX), MONTH_STEP));
    }

    double liftedSize(double logSize) {
        return Math.max(logSize, monthSize - LARGEST_LULL);
    }

    double liftedX(double volatilityOfX) {
        return Math.max(volatilityOfX, monthOfX - LARGEST_LULL);
    }

    /** Returns what the next day's log size is regressed on, apart from its score. */
    double[] controls(DayOfWeek weekday) {
        double[] own = {volatility, weekVolatility, monthVolatility, monthSize, CHANGE_SCALE * change};
        double[] controls = Arrays.copyOf(own, own.length + DayOfWeek.SUNDAY.getValue());
        controls[own.length + weekday.getValue() - 1] = 1;
        return controls;
    }

    Prior.Signs signs(double volatilityOfX) {
        return new Prior.Signs(monthSize, liftedX(volatilityOfX) - monthOfX);
    }

    /** The first days all weigh alike. */
    private double moved(double mean, double value, double step) {
        return mean + Math.max(step, 1.0 / (days + 1)) * (value - mean);
    }

    private static double median(double[] values) {
        return DoubleArrays.ranked(values, values.length / 2);
    }
}
