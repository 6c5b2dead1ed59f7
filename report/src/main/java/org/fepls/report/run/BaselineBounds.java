package org.fepls.report.run;

import static java.util.Objects.requireNonNull;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.avro.Outcome;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.validation.ForecastDay;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.schemas.Period;
import org.jspecify.annotations.Nullable;

/**
 * What a baseline forecast.
 *
 * @param byPeriod the VaR at each level, by the date of a day or the start of an hour
 */
public record BaselineBounds(Period period, Map<? extends Temporal, Map<Level, Double>> byPeriod) {
    /** Takes the bounds of the latest periods: those that come after the baseline's warm-up. */
    static BaselineBounds ofLatest(Period period, List<? extends Temporal> all, List<Map<Level, Double>> bounds) {
        Map<Temporal, Map<Level, Double>> byPeriod = new HashMap<>();
        for (int index = 0; index < bounds.size(); index++) {
            byPeriod.put(all.get(all.size() - bounds.size() + index), bounds.get(index));
        }
        return new BaselineBounds(period, byPeriod);
    }

    boolean covers(Outcome outcome) {
        return at(outcome) != null;
    }

    /** Returns its record on outcomes that it covers, as far as they have the level. A baseline has no shortfall. */
    public TrackRecord track(Level level, List<Outcome> outcomes) {
        List<ForecastDay> days = new ArrayList<>();
        for (Outcome outcome : Tracks.having(level, outcomes)) {
            double valueAtRisk = requireNonNull(requireNonNull(at(outcome)).get(level));
            days.add(new ForecastDay(new Risk(level, valueAtRisk, Double.NaN), outcome.getRealized()));
        }
        return new TrackRecord(level, days);
    }

    private @Nullable Map<Level, Double> at(Outcome outcome) {
        return byPeriod.get(period == Period.DAY ? outcome.getDay() : outcome.getStart());
    }
}
