package org.fepls.estimator.internal.hour;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Hours of the sample, oldest first. Each value takes 16 bits, in steps of 1/1024 from −32 to 32: all are logarithms or places. A
 * row has the hour's log Y, its excess, the log of Y's share of its size, and then its {@link Predictors}.
 */
public final class HourRows {
    private static final double STEPS_PER_UNIT = 1024;
    private static final int OUTCOMES = 3;

    private final int covariates;
    private final int places;
    private final short[] values;

    private HourRows(int covariates, int places, short[] values) {
        this.covariates = covariates;
        this.places = places;
        this.values = values;
    }

    /** The excess is the hour's log size, less the usual one and the effect of its news. */
    static HourRows of(Predictors predictors, HourMove move, double excess) {
        int covariates = predictors.curve().size() / VolatilityTrail.BINS;
        double[] places = predictors.ranges().places();
        short[] row = new short[width(covariates, places.length)];
        int column = 0;
        row[column++] = rounded(move.logSize() + move.logShare());
        row[column++] = rounded(excess);
        row[column++] = rounded(move.logShare());
        for (double control : predictors.controls().toArray()) {
            row[column++] = rounded(control);
        }
        for (int bin = 0; bin < predictors.curve().size(); bin++) {
            row[column++] = rounded(predictors.curve().get(bin));
        }
        for (double place : places) {
            row[column++] = rounded(place);
        }
        return new HourRows(covariates, places.length, row);
    }

    /**
     * Returns the rows of all parts, of which there is at least one. An hour from before the ranges were followed counts
     * as in their middle.
     */
    public static HourRows joined(List<HourRows> parts) {
        HourRows last = parts.get(parts.size() - 1);
        short[] values = new short[parts.stream().mapToInt(HourRows::size).sum() * last.width()];
        int filled = 0;
        for (HourRows part : parts) {
            for (int from = 0; from < part.values.length; from += part.width()) {
                System.arraycopy(part.values, from, values, filled, part.width());
                filled += last.width();
            }
        }
        return new HourRows(last.covariates, last.places, values);
    }

    /** Takes what {@link #packed} gave, and shares it. */
    public static HourRows ofPacked(int covariates, int places, short[] packed) {
        return new HourRows(covariates, places, packed);
    }

    /** Returns the rows one after another, for storing. */
    public short[] packed() {
        return values.clone();
    }

    public int covariates() {
        return covariates;
    }

    /** Returns the count of places in a row, which is 0 where no ranges are followed. */
    public int placeCount() {
        return places;
    }

    public int size() {
        return values.length / width();
    }

    /** Returns the last rows, or all if there are no more than that. */
    public HourRows latest(int count) {
        int from = Math.max(0, size() - count) * width();
        return new HourRows(covariates, places, Arrays.copyOfRange(values, from, values.length));
    }

    double[] logResponses() {
        return column(0);
    }

    double[] excesses() {
        return column(1);
    }

    double[] logShares() {
        return column(2);
    }

    List<double[]> controls() {
        return columns(OUTCOMES, Predictors.controlCount(covariates));
    }

    List<double[]> bins() {
        return columns(OUTCOMES + Predictors.controlCount(covariates), covariates * VolatilityTrail.BINS);
    }

    List<double[]> places() {
        return columns(width() - places, places);
    }

    private List<double[]> columns(int first, int count) {
        return IntStream.range(first, first + count).mapToObj(this::column).toList();
    }

    private double[] column(int index) {
        int width = width();
        double[] column = new double[size()];
        for (int row = 0; row < column.length; row++) {
            column[row] = values[row * width + index] / STEPS_PER_UNIT;
        }
        return column;
    }

    private int width() {
        return width(covariates, places);
    }

    private static int width(int covariates, int places) {
        return OUTCOMES + ExpectedSize.CONTROLS + covariates * VolatilityTrail.FEATURES + places;
    }

    private static short rounded(double value) {
        return (short) Math.round(FastMath.clamp(value * STEPS_PER_UNIT, -Short.MAX_VALUE, Short.MAX_VALUE));
    }
}
