package org.fepls.estimator.internal.book;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.baseline.LossBaseline;
import org.fepls.estimator.internal.baseline.RiskMetrics;
import org.fepls.estimator.internal.day.ComingDay;
import org.fepls.estimator.internal.day.DaySwing;
import org.fepls.estimator.internal.day.PastSwing;
import org.fepls.estimator.internal.day.SwingHistory;
import org.fepls.estimator.internal.day.SwingModel;
import org.fepls.estimator.model.Memory;
import org.hipparchus.util.FastMath;

/**
 * Bounds a book's loss by the model of a symbol's fall, fitted on the revalued past and averaged with filtered
 * historical simulation. It works for each unit of gross exposure, so twice the holdings give exactly twice the bound.
 *
 * @param maxFreshDays a day that comes more than this after the one before follows a closure, and joins no sample
 */
public record LossModel(SwingModel fall, int maxFreshDays) {
    /** It reads closes where the model reads the minutes within a day, so their errors differ and partly cancel. */
    private static final double WEIGHT_OF_FILTERED = 0.25;

    /** A frozen feed can take filtered simulation anywhere, so it counts as at most this factor away. */
    private static final double LARGEST_DISAGREEMENT = 2;

    /** Pairs each day of the past, oldest first, with the day before it. */
    public List<PastSwing> sample(List<RevaluedDay> past) {
        List<PastSwing> sample = new ArrayList<>(past.size());
        for (int index = 1; index < past.size(); index++) {
            RevaluedDay before = past.get(index - 1);
            RevaluedDay day = past.get(index);
            if (closedDays(before, day.date()) == 0) {
                sample.add(new PastSwing(new ComingDay(day.date(), before.features(), day.news()), day.swing()));
            }
        }
        return sample;
    }

    /** Forecasts the day that follows a past whose {@link #sample} is not empty. */
    public SwingModel.Forecast forecast(List<RevaluedDay> past, LocalDate date, List<String> news, Memory memory) {
        RevaluedDay latest = past.get(past.size() - 1);
        Grid grid = Grid.regular(latest.features().size());
        SwingModel.Forecast own = fall.forecast(
                fall.fit(new SwingHistory(fall.side(), grid, sample(past))),
                grid,
                new ComingDay(date, latest.features(), news),
                closedDays(latest, date),
                memory);
        List<Double> filtered = baseline(LossBaseline.FILTERED, past);
        if (filtered.isEmpty()) {
            return own;
        }
        double weight = WEIGHT_OF_FILTERED * (1 - own.priorWeight());
        List<Risk> risks = IntStream.range(0, filtered.size())
                .mapToObj(level -> towards(own.risks().get(level), filtered.get(level), weight))
                .toList();
        return new SwingModel.Forecast(own.score(), risks, own.priorWeight());
    }

    /** Returns a baseline's bound at each level, or none while the past is too short for it. */
    public List<Double> baseline(LossBaseline baseline, List<RevaluedDay> past) {
        List<RiskMetrics.Day> days = past.stream()
                .map(day ->
                        new RiskMetrics.Day(day.swing().change(), day.swing().fall()))
                .toList();
        return days.size() < RiskMetrics.WARM_UP_DAYS ? List.of() : baseline.bounds(days, fall.levels());
    }

    public static Risk scaled(Risk risk, double factor) {
        return new Risk(risk.level(), factor * risk.valueAtRisk(), factor * risk.expectedShortfall());
    }

    /** Returns the memory after a day. The forecast and the loss may be in any one unit. */
    public Memory learn(Memory memory, List<Risk> forecast, double loss) {
        return fall.learn(memory, forecast, new DaySwing(loss, 0, 0, 0));
    }

    private static Risk towards(Risk risk, double otherBound, double weight) {
        double ratio =
                Math.max(1 / LARGEST_DISAGREEMENT, Math.min(otherBound / risk.valueAtRisk(), LARGEST_DISAGREEMENT));
        return scaled(risk, FastMath.pow(ratio, weight));
    }

    private long closedDays(RevaluedDay before, LocalDate date) {
        long age = ChronoUnit.DAYS.between(before.date(), date);
        return age > maxFreshDays ? age - 1 : 0;
    }
}
