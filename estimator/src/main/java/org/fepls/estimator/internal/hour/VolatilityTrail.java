package org.fepls.estimator.internal.hour;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.VolatilityCurve;
import org.hipparchus.util.FastMath;

/**
 * What is kept of a covariate to draw the curve of its last 24 trading hours. Variances are those of a minute, with the
 * rhythm taken out.
 *
 * @param norm of the hours' log volatility
 * @param variance the mean over the last week or so
 * @param hours the latest usable ones, youngest first
 */
public record VolatilityTrail(Norm norm, double variance, List<Hour> hours) {
    public static final VolatilityTrail NONE = new VolatilityTrail(Norm.NONE, 0, List.of());

    /** The bins widen with age, so that even a flat direction leans on the latest minutes. */
    public static final List<Integer> AGE_EDGES_MINUTES =
            List.of(0, 2, 5, 10, 15, 20, 30, 45, 60, 90, 120, 180, 240, 360, 480, 720, 960, 1200, 1440);

    public static final int BINS = AGE_EDGES_MINUTES.size() - 1;

    /** The curve's bins, and then how much of the week's variance came in bursts. */
    static final int FEATURES = BINS + 1;

    /** Each bin's variance is raised by so many usual ones: a lull says much less about the next hour than a burst. */
    private static final double FLOOR = 2;

    /** A minute counts for no more than 25 usual moves, which is what a large release brings. */
    private static final double LARGEST_SQUARE_IN_VARIANCES = 625;

    private static final double SMALLEST_SHARE_OF_USUAL = 1e-4;

    /** An hour, which is short at the end of some markets' day. */
    public record Hour(int minutes, double variance) {}

    /** The trail after an hour, and what the model sees of the covariate at that hour's end. */
    public record Step(VolatilityTrail trail, Curve features) {}

    public VolatilityTrail {
        hours = List.copyOf(hours);
    }

    public Step after(Instant start, Curve returns) {
        double rhythm = FastMath.exp(2 * norm.rhythm().at(start).total());
        double[] squares = squaresYoungestFirst(BadTicks.removedFrom(returns), rhythm);
        double sum = 0;
        for (double square : squares) {
            sum += square;
        }
        double least = Math.max(VolatilityCurve.SMALLEST_VARIANCE, SMALLEST_SHARE_OF_USUAL * variance);
        Hour latest = new Hour(squares.length, Math.max(least, sum / squares.length));
        VolatilityTrail next = new VolatilityTrail(
                norm.after(start, FastMath.log(latest.variance() * rhythm) / 2, true),
                norm.faded(variance, latest.variance(), Norm.LEVEL_HOURS),
                lastDayWith(latest));
        return new Step(next, next.features(squares));
    }

    private double[] squaresYoungestFirst(Curve returns, double rhythm) {
        double usual = norm.hours() > 0 ? variance : medianSquare(returns);
        double largest = LARGEST_SQUARE_IN_VARIANCES * usual;
        double[] squares = new double[returns.size()];
        for (int age = 0; age < squares.length; age++) {
            double move = returns.get(squares.length - 1 - age);
            squares[age] = Math.min(largest, move * move / rhythm);
        }
        return squares;
    }

    private static double medianSquare(Curve returns) {
        double[] squares = returns.stream()
                .filter(move -> move != 0)
                .map(move -> move * move)
                .sorted()
                .toArray();
        return squares.length == 0 ? 0 : squares[squares.length / 2];
    }

    private List<Hour> lastDayWith(Hour latest) {
        List<Hour> day = new ArrayList<>(hours.size() + 1);
        day.add(latest);
        int minutes = latest.minutes();
        for (int i = 0; i < hours.size() && minutes < AGE_EDGES_MINUTES.get(BINS); i++) {
            day.add(hours.get(i));
            minutes += hours.get(i).minutes();
        }
        return day;
    }

    private Curve features(double[] latestSquares) {
        double usual = FastMath.exp(2 * norm.level());
        double[] features = new double[FEATURES];
        for (int bin = 0; bin < BINS; bin++) {
            double inBin = meanSquare(latestSquares, AGE_EDGES_MINUTES.get(bin), AGE_EDGES_MINUTES.get(bin + 1));
            features[bin] = FastMath.log((FLOOR + inBin / usual) / (FLOOR + 1)) / 2;
        }
        features[BINS] = FastMath.log(variance / usual) / 2;
        return Curve.sharing(features);
    }

    /** The latest hour is known by the minute, earlier ones by their mean, and what came before them by the week's. */
    private double meanSquare(double[] latestSquares, int fromAge, int toAge) {
        double sum = 0;
        for (int age = fromAge; age < Math.min(toAge, latestSquares.length); age++) {
            sum += latestSquares[age];
        }
        int age = latestSquares.length;
        for (int i = 1; i < hours.size() && age < toAge; i++) {
            Hour hour = hours.get(i);
            int overlap = Math.min(toAge, age + hour.minutes()) - Math.max(fromAge, age);
            sum += Math.max(0, overlap) * hour.variance();
            age += hour.minutes();
        }
        sum += Math.max(0, toAge - Math.max(fromAge, age)) * variance;
        return sum / (toAge - fromAge);
    }
}
