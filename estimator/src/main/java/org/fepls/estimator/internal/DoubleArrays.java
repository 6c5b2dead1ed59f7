package org.fepls.estimator.internal;

import java.util.Arrays;
import org.fepls.estimator.Curve;
import org.hipparchus.util.FastMath;

/** Arithmetic on a value for each day, oldest first. */
public final class DoubleArrays {
    private DoubleArrays() {}

    /** Returns at each day the mean of the last {@code width} values up to it, or of all if there are fewer. */
    public static double[] trailingMeans(double[] values, int width) {
        double[] means = new double[values.length];
        double sum = 0;
        for (int day = 0; day < values.length; day++) {
            sum += values[day] - (day < width ? 0 : values[day - width]);
            means[day] = sum / Math.min(day + 1, width);
        }
        return means;
    }

    /** Returns the value that would be at this index if they were sorted. */
    public static double ranked(double[] values, int index) {
        return Curve.sharing(values).ranked(index);
    }

    /** Returns the {@code count} largest values in rising order, without sorting the rest or boxing them for a heap. */
    public static double[] largest(double[] values, int count) {
        double least = ranked(values, values.length - count);
        double[] largest = new double[count];
        Arrays.fill(largest, least);
        int found = 0;
        for (double value : values) {
            if (value > least) {
                largest[found++] = value;
            }
        }
        Arrays.sort(largest);
        return largest;
    }

    /** Rounds each value to a float, so that a sample on the heap equals one that is read from the store. */
    public static Curve asFloats(Curve curve) {
        double[] values = curve.toArray();
        for (int point = 0; point < values.length; point++) {
            values[point] = (float) values[point];
        }
        return Curve.sharing(values);
    }

    public static double[] appended(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    public static double[] logs(double[] values) {
        double[] logs = new double[values.length];
        for (int day = 0; day < logs.length; day++) {
            // As repeatable as StrictMath, without its call into native code.
            logs[day] = FastMath.log(values[day]);
        }
        return logs;
    }
}
