package org.fepls.estimator.internal.day;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.VolatilityCurve;

/** The sample of a fall or a rise, with the trend as it stood before each day. */
public final class SwingHistory {
    private final List<PastSwing> days;
    private final Sample sample;
    private final double[] volatilitiesOfX;
    private final double[] logSizes;
    private final Trend[] trends;

    /** Takes one day or more, oldest first. */
    public SwingHistory(Side side, Grid grid, List<PastSwing> days) {
        this.days = days;
        List<Observation> observations = new ArrayList<>(days.size());
        for (PastSwing day : days) {
            observations.add(new Observation(
                    day.ahead().features(), Math.max(side.of(day.swing()), VolatilityCurve.SMALLEST_MOVE)));
        }
        sample = new Sample(grid, observations);
        volatilitiesOfX = Regressors.scores(Direction.flat(grid), sample);
        logSizes = each(DaySwing::logSize);
        trends = new Trend[days.size() + 1];
        trends[0] = Trend.before(each(DaySwing::logVolatility), logSizes, volatilitiesOfX);
        for (int day = 0; day < days.size(); day++) {
            logSizes[day] = trends[day].liftedSize(logSizes[day]);
            trends[day + 1] =
                    trends[day].after(volatilitiesOfX[day], days.get(day).swing());
        }
    }

    /** Returns each day's X with its Y, in which a tiny move stands in for 0. */
    public Sample sample() {
        return sample;
    }

    int size() {
        return days.size();
    }

    List<String> news(int day) {
        return days.get(day).ahead().news();
    }

    /** Returns the trend after the last day. */
    Trend trend() {
        return trends[days.size()];
    }

    double[] each(ToDoubleFunction<DaySwing> value) {
        return days.stream().map(PastSwing::swing).mapToDouble(value).toArray();
    }

    /** Shares each day's log size, with that of lulls lifted. */
    double[] logSizes() {
        return logSizes;
    }

    /** Shares the mean of each day's X. */
    double[] volatilitiesOfX() {
        return volatilitiesOfX;
    }

    /** Returns a series for each of {@link Trend#controls}. Each ends in a 0, so a regression forecasts its intercept. */
    List<double[]> controls() {
        List<double[]> series = new ArrayList<>();
        for (int day = 0; day < days.size(); day++) {
            double[] controls =
                    trends[day].controls(days.get(day).ahead().date().getDayOfWeek());
            for (int index = 0; index < controls.length; index++) {
                if (day == 0) {
                    series.add(new double[days.size() + 1]);
                }
                series.get(index)[day] = controls[index];
            }
        }
        return series;
    }

    /** Returns the scores as one more such series, each lifted as far as its day's lull. */
    double[] liftedScores(Direction direction) {
        double[] scores = DoubleArrays.appended(Regressors.scores(direction, sample), 0);
        for (int day = 0; day < days.size(); day++) {
            scores[day] += trends[day].liftedX(volatilitiesOfX[day]) - volatilitiesOfX[day];
        }
        return scores;
    }
}
