package org.fepls.estimator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fepls.estimator.Curve;
import org.hipparchus.util.FastMath;

/** Arithmetic on a value for each period, oldest first. */
public final class DoubleArrays {
    private DoubleArrays() {}

    /** Returns the mean of the first values. */
    public static double mean(double[] values, int count) {
        double sum = 0;
        for (int row = 0; row < count; row++) {
            sum += values[row];
        }
        return sum / count;
    }

    /** Returns all values, less the mean of the first ones. */
    public static double[] centred(double[] values, int count) {
        double mean = mean(values, count);
        double[] centred = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            centred[row] = values[row] - mean;
        }
        return centred;
    }

    /** Returns the mean product of the first values of each. */
    public static double meanProduct(double[] left, double[] right, int count) {
        // A sum waits on each of its own additions, so four run side by side.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int row = 0;
        for (; row < count - 3; row += 4) {
            a += left[row] * right[row];
            b += left[row + 1] * right[row + 1];
            c += left[row + 2] * right[row + 2];
            d += left[row + 3] * right[row + 3];
        }
        for (; row < count; row++) {
            a += left[row] * right[row];
        }
        return (a + b + c + d) / count;
    }

    public static double[] weightedSum(List<double[]> columns, double[] weights) {
        double[] sum = new double[columns.get(0).length];
        for (int index = 0; index < weights.length; index++) {
            addTo(sum, weights[index], columns.get(index));
        }
        return sum;
    }

    /** Adds a multiple of the values to the sum, in place. */
    static void addTo(double[] sum, double factor, double[] values) {
        for (int row = 0; row < sum.length; row++) {
            sum[row] += factor * values[row];
        }
    }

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
        return Curve.sharing(mapped(curve.toArray(), value -> (float) value));
    }

    public static double[] appended(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    public static double[] logs(double[] values) {
        // As repeatable as StrictMath, without its call into native code.
        return mapped(values, FastMath::log);
    }

    static double[] mapped(double[] values, DoubleUnaryOperator function) {
        double[] mapped = new double[values.length];
        Arrays.setAll(mapped, index -> function.applyAsDouble(values[index]));
        return mapped;
    }
}
