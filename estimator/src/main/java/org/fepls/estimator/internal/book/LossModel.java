package org.fepls.estimator.internal.book;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.day.ComingDay;
import org.fepls.estimator.internal.day.DaySwing;
import org.fepls.estimator.internal.day.PastSwing;
import org.fepls.estimator.internal.day.SwingHistory;
import org.fepls.estimator.internal.day.SwingModel;
import org.fepls.estimator.model.Memory;

/**
 * Bounds a book's loss by the model of a symbol's fall, fitted on the revalued past. It works for each unit of gross
 * exposure, so twice the holdings give exactly twice the bound.
 *
 * @param maxFreshDays a day that comes more than this after the one before follows a closure, and joins no sample
 */
public record LossModel(SwingModel fall, int maxFreshDays) {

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

    /** Forecasts a day from a sample that is not empty, and from the latest day of the past. */
    public SwingModel.Forecast forecast(
            List<PastSwing> sample, RevaluedDay latest, LocalDate date, List<String> news, Memory memory) {
        Grid grid = Grid.regular(latest.features().size());
        return fall.forecast(
                fall.fit(new SwingHistory(fall.side(), grid, sample)),
                grid,
                new ComingDay(date, latest.features(), news),
                closedDays(latest, date),
                memory);
    }

    /** Returns the memory after a day. The forecast and the loss may be in any one unit. */
    public Memory learn(Memory memory, List<Risk> forecast, double loss) {
        return fall.learn(memory, forecast, new DaySwing(loss, 0, 0, 0));
    }

    private long closedDays(RevaluedDay before, LocalDate date) {
        long age = ChronoUnit.DAYS.between(before.date(), date);
        return age > maxFreshDays ? age - 1 : 0;
    }
}
