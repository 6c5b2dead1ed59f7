package org.fepls.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** The values of a function on a grid, such as a day of minute returns. */
public final class Curve {
    private final double[] values;

    private Curve(double[] values) {
        if (values.length == 0) {
            throw new IllegalArgumentException("A curve needs at least one value");
        }
        this.values = values;
    }

    /** Returns a curve that holds a copy of the values. */
    public static Curve of(double... values) {
        return new Curve(values.clone());
    }

    /** Returns a curve that shares the array, which the caller must not change afterwards. */
    public static Curve sharing(double[] values) {
        return new Curve(values);
    }

    /** Returns a curve with the same value at each point. */
    public static Curve constant(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return new Curve(values);
    }

    /** Returns the components one after another. */
    public static Curve joined(List<Curve> components) {
        if (components.size() == 1) {
            return components.get(0);
        }
        return new Curve(components.stream().flatMapToDouble(Curve::stream).toArray());
    }

    public int size() {
        return values.length;
    }

    public double get(int point) {
        return values[point];
    }

    public double[] toArray() {
        return values.clone();
    }

    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    /** Returns the largest absolute value. */
    public double peak() {
        return CommonOps_DDRM.elementMaxAbs(vector());
    }

    /** Returns the value that would be at this index if the values were in rising order. */
    public double ranked(int index) {
        return Quickselect.select(toArray(), Objects.checkIndex(index, size()));
    }

    public double meanSquare() {
        return CommonOps_DDRM.dot(vector(), vector()) / values.length;
    }

    /** Returns this curve with each value multiplied by the factor. */
    public Curve times(double factor) {
        DMatrixRMaj scaled = new DMatrixRMaj(values.length, 1);
        CommonOps_DDRM.scale(factor, vector(), scaled);
        return new Curve(scaled.data);
    }

    /** Shares the values as a column vector, for reading only. */
    DMatrixRMaj vector() {
        return DMatrixRMaj.wrap(values.length, 1, values);
    }

    /** Shares the values, for reading only. */
    double[] shared() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Curve curve && Arrays.equals(values, curve.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
