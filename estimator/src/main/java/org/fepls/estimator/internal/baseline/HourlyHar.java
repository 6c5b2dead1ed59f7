package org.fepls.estimator.internal.baseline;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.Regression;
import org.fepls.estimator.internal.hour.HourMove;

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
    private static final int RHYTHM_COLUMNS = 3;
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
            HourMove rise = HourMove.unscreenedRiseOf(returns);
            return new Hour(start, returns.meanSquare(), rise.size(), rise.value());
        }
    }

    private final List<Hour> hours;

    /** Each has a value for each hour, which is known before it. */
    private final double[][] regressors;

    /** The volatility of the week before each hour, which is the unit of its size. */
    private final double[] units;

    private final double[] logSizes;

    private HourlyHar(List<Hour> hours) {
        this.hours = hours;
        regressors = new double[RHYTHM_COLUMNS + TREND_HOURS.length][hours.size()];
        units = new double[hours.size()];
        logSizes = new double[hours.size()];
        describeHours();
    }

    /** Walks forward, and returns the VaR by level of each hour after the warm-up. */
    public static List<Map<Level, Double>> walk(List<Hour> hours, List<Level> levels) {
        HourlyHar har = new HourlyHar(hours);
        List<Map<Level, Double>> forecasts = new ArrayList<>();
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
            regressors[0][row] = usual.overall();
            regressors[1][row] = usual.hourOfDay();
            regressors[2][row] = usual.hourOfWeek();
            for (int trend = 0; trend < TREND_HOURS.length; trend++) {
                double variance = evenVariances.ofLast(TREND_HOURS[trend]);
                regressors[RHYTHM_COLUMNS + trend][row] = StrictMath.log1p(variance / week) / 2;
            }
            units[row] = Math.sqrt(week);
            logSizes[row] = log(hour.size()) - log(units[row]);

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
    private List<Map<Level, Double>> forecast(int now, int until, List<Level> levels) {
        int first = Math.max(WEEK_HOURS, now - WINDOW_HOURS);
        Regression fit = Regression.of(
                Arrays.copyOfRange(logSizes, first, now),
                Arrays.stream(regressors)
                        .map(values -> Arrays.copyOfRange(values, first, until))
                        .toList(),
                RIDGE);
        double[] scaled = new double[now - first];
        for (int row = first; row < now; row++) {
            scaled[row - first] = hours.get(row).response()
                    / scale(row, logSizes[row] - fit.residuals().get(row - first));
        }
        ParetoQuantiles quantiles = new ParetoQuantiles(Curve.sharing(scaled), TAIL_SHARE, levels);
        return IntStream.range(now, until)
                .mapToObj(row -> quantiles.times(scale(row, fit.forecasts().get(row - now))))
                .toList();
    }

    private double scale(int row, double logSize) {
        return units[row] * StrictMath.exp(logSize);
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
