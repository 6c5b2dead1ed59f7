package org.fepls.estimator.internal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Sample;

/** What the models of days regress log Y on. Each series has a value for each past day, and then one for today. */
public final class Regressors {
    private Regressors() {}

    /** Returns a curve's mean log volatility, with the direction as the weights. */
    public static double score(Direction direction, Curve curve) {
        return direction.score(curve) / totalWeight(direction);
    }

    /** Returns the {@link #score} of each past day. */
    public static double[] scores(Direction direction, Sample sample) {
        double totalWeight = totalWeight(direction);
        return DoubleArrays.mapped(direction.scores(sample), score -> score / totalWeight);
    }

    /** Returns the daily volatility with its means over a week and a month, as in a HAR regression. */
    public static List<double[]> trends(double[] logVolatilities) {
        return List.of(
                logVolatilities,
                DoubleArrays.trailingMeans(logVolatilities, 5),
                DoubleArrays.trailingMeans(logVolatilities, 22));
    }

    /** Returns the means of the responses before each day, over a month and a quarter. */
    public static List<double[]> earlierResponses(double[] logResponses) {
        double[] earlier = new double[logResponses.length + 1];
        for (int day = 0; day < earlier.length; day++) {
            earlier[day] = logResponses[Math.max(0, day - 1)];
        }
        return List.of(DoubleArrays.trailingMeans(earlier, 22), DoubleArrays.trailingMeans(earlier, 66));
    }

    /** Returns an indicator for each day of the week. The dates run from 0 to {@code days}, which is today. */
    public static List<double[]> weekdays(IntFunction<LocalDate> dates, int days) {
        double[][] indicators = new double[DayOfWeek.values().length][days + 1];
        for (int day = 0; day <= days; day++) {
            indicators[dates.apply(day).getDayOfWeek().getValue() - 1][day] = 1;
        }
        return List.of(indicators);
    }

    /** Lifts the lowest twentieth to its upper edge: on the log scale a holiday or a frozen feed is a vast outlier. */
    public static double[] withoutDeadDays(double[] logs) {
        double floor = DoubleArrays.ranked(logs, logs.length / 20);
        return DoubleArrays.mapped(logs, log -> Math.max(log, floor));
    }

    private static double totalWeight(Direction direction) {
        return direction.score(Curve.constant(direction.curve().size(), 1));
    }
}
