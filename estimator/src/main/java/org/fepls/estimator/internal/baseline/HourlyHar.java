package org.fepls.estimator.internal.baseline;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;

/**
 * The baseline of an hour's move. Its log size is regressed on what is usual at that time of the day and of the week,
 * and on the volatility of the last 1, 4, 24 and 480 trading hours with that rhythm taken out. The bound is the fitted
 * size, times a quantile of the past moves in units of theirs, with a Pareto tail on their upper twentieth.
 */
public final class HourlyHar {
    /** The hours that come before the first forecast. */
    public static final int WARM_UP_HOURS = 240;

    private static final int WEEK_HOURS = 120;
    private static final int[] TREND_HOURS = {1, 4, 24, 480};
    private static final int RHYTHM_COLUMNS = 4;
    private static final int WINDOW_HOURS = 12_000;
    private static final int MAX_HOURS_PER_FIT = 480;
    private static final double RIDGE = 1e-4;
    private static final double TAIL_SHARE = 0.05;
    private static final double SMALLEST_SIZE = 1e-7;

    /**
     * A usable hour.
     *
     * @param variance the mean square of its returns
     * @param size what its scale is learned from: the response, or where that can be 0, the larger of fall and rise
     */
    public record Hour(Instant start, double variance, double size, double response) {
        public static Hour ofJump(Instant start, Curve returns) {
            return new Hour(start, returns.meanSquare(), returns.peak(), returns.peak());
        }

        public static Hour ofFall(Instant start, Curve returns) {
            return ofRise(start, returns.times(-1));
        }

        public static Hour ofRise(Instant start, Curve returns) {
            double change = 0;
            double rise = 0;
            double size = 0;
            for (int minute = 0; minute < returns.size(); minute++) {
                change += returns.get(minute);
                rise = Math.max(rise, change);
                size = Math.max(size, Math.abs(change));
            }
            return new Hour(start, returns.meanSquare(), size, rise);
        }
    }

    private final List<Hour> hours;

    /** A row for each hour, of what is known before it. The first column is the intercept. */
    private final DMatrixRMaj regressors;

    /** The volatility of the week before each hour, which is the unit of its size. */
    private final double[] units;

    private final DMatrixRMaj logSizes;

    private HourlyHar(List<Hour> hours) {
        this.hours = hours;
        regressors = new DMatrixRMaj(hours.size(), RHYTHM_COLUMNS + TREND_HOURS.length);
        units = new double[hours.size()];
        logSizes = new DMatrixRMaj(hours.size(), 1);
        describeHours();
    }

    /** Walks forward, and returns the forecast of each hour after the warm-up. */
    public static List<ScaledBounds> walk(List<Hour> hours, List<Level> levels) {
        HourlyHar har = new HourlyHar(hours);
        List<ScaledBounds> forecasts = new ArrayList<>();
        int now = WARM_UP_HOURS;
        while (now < hours.size()) {
            // A young sample changes quickly, and is refitted whenever it has grown by a tenth.
            int until = Math.min(hours.size(), now + Math.min(now / 10, MAX_HOURS_PER_FIT));
            forecasts.addAll(har.forecast(now, until, levels));
            now = until;
        }
        return forecasts;
    }

    private void describeHours() {
        WeeklyProfile ofVolatility = new WeeklyProfile();
        WeeklyProfile ofSize = new WeeklyProfile();
        TrailingMeans logVolatilities = new TrailingMeans(hours.size());
        TrailingMeans evenVariances = new TrailingMeans(hours.size());
        for (int row = 0; row < hours.size(); row++) {
            Hour hour = hours.get(row);
            double week = evenVariances.ofLast(WEEK_HOURS) + SMALLEST_SIZE * SMALLEST_SIZE;
            WeeklyProfile.Usual usual = ofSize.at(hour.start());
            regressors.set(row, 0, 1);
            regressors.set(row, 1, usual.overall());
            regressors.set(row, 2, usual.hourOfDay());
            regressors.set(row, 3, usual.hourOfWeek());
            for (int trend = 0; trend < TREND_HOURS.length; trend++) {
                double variance = evenVariances.ofLast(TREND_HOURS[trend]);
                regressors.set(row, RHYTHM_COLUMNS + trend, StrictMath.log1p(variance / week) / 2);
            }
            units[row] = Math.sqrt(week);
            logSizes.set(row, log(hour.size()) - log(units[row]));

            double logVolatility = log(Math.sqrt(hour.variance()));
            double level = row == 0 ? logVolatility : logVolatilities.ofLast(WEEK_HOURS);
            WeeklyProfile.Usual swell = ofVolatility.at(hour.start());
            evenVariances.add(hour.variance() / StrictMath.exp(2 * (swell.hourOfDay() + swell.hourOfWeek())));
            logVolatilities.add(logVolatility);
            ofVolatility.learn(hour.start(), logVolatility - level);
            ofSize.learn(hour.start(), log(hour.size()) - level);
        }
    }

    /** Fits on the window before {@code now}. The first week has too little past to be part of it. */
    private List<ScaledBounds> forecast(int now, int until, List<Level> levels) {
        int first = Math.max(WEEK_HOURS, now - WINDOW_HOURS);
        DMatrixRMaj slopes = fit(rows(regressors, first, now), rows(logSizes, first, now));
        double[] scaled = new double[now - first];
        Arrays.setAll(scaled, index -> hours.get(first + index).response() / scale(first + index, slopes));
        Map<Level, Double> quantiles = ParetoQuantiles.of(Curve.sharing(scaled), TAIL_SHARE, levels);
        return IntStream.range(now, until)
                .mapToObj(row -> new ScaledBounds(scale(row, slopes), quantiles))
                .toList();
    }

    private double scale(int row, DMatrixRMaj slopes) {
        double logSize = 0;
        for (int column = 0; column < regressors.numCols; column++) {
            logSize += regressors.unsafe_get(row, column) * slopes.get(column);
        }
        return units[row] * StrictMath.exp(logSize);
    }

    private static DMatrixRMaj fit(DMatrixRMaj design, DMatrixRMaj targets) {
        DMatrixRMaj products = CommonOps_DDRM.multTransA(design, design, null);
        for (int column = 1; column < design.numCols; column++) {
            products.add(column, column, RIDGE * design.numRows);
        }
        DMatrixRMaj slopes = new DMatrixRMaj(design.numCols, 1);
        CommonOps_DDRM.solve(products, CommonOps_DDRM.multTransA(design, targets, null), slopes);
        return slopes;
    }

    private static DMatrixRMaj rows(DMatrixRMaj matrix, int from, int to) {
        return CommonOps_DDRM.extract(matrix, from, to, 0, matrix.numCols);
    }

    private static double log(double size) {
        return StrictMath.log(Math.max(size, SMALLEST_SIZE));
    }

    /** The means of a series' latest values, each in constant time. */
    private static final class TrailingMeans {
        private final double[] sums;
        private int count;

        TrailingMeans(int capacity) {
            sums = new double[capacity + 1];
        }

        void add(double value) {
            sums[count + 1] = sums[count] + value;
            count++;
        }

        double ofLast(int wanted) {
            int taken = Math.min(wanted, count);
            return taken == 0 ? 0 : (sums[count] - sums[count - taken]) / taken;
        }
    }
}
