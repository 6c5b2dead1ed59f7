package org.fepls.report.run;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Outcome;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.baseline.HourlyHar;
import org.fepls.estimator.internal.baseline.RiskMetrics;
import org.fepls.estimator.model.Baseline;
import org.fepls.estimator.model.ParetoHar;
import org.fepls.report.ClosedHour;
import org.fepls.report.output.Spool;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.stream.CurveList;
import org.fepls.stream.Rules;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Keeps what the baselines need of one symbol's usable periods, and walks them forward. */
public final class Baselines {
    private final NavigableMap<LocalDate, ClosedDay> closed = new TreeMap<>();
    private final Map<Move, Spool.Series<HourlyHar.Hour>> hours = new EnumMap<>(Move.class);

    private record ClosedDay(double variance, double peak) {}

    Baselines(List<Measure> monitored, Spool spool) {
        monitored.stream()
                .filter(measure -> measure.period() == Period.HOUR)
                .forEach(measure -> hours.put(measure.move(), spool.series(Baselines::write, Baselines::read)));
    }

    /** Takes a closed day. A second curve of a day replaces the first. */
    synchronized void add(DailyCurve day) {
        if (!hours.isEmpty()) {
            ClosedHour.of(day).forEach(hour -> hours.forEach((move, past) -> past.add(measured(move, hour))));
        }
        if (day.getUsable()) {
            Curve curve = CurveList.toCurve(day.getLogReturns());
            closed.put(day.getDay(), new ClosedDay(curve.meanSquare(), curve.peak()));
        }
    }

    /** Returns the bounds of each of the measure's baselines, at the levels of the outcomes. */
    public Map<Rival, BaselineBounds> walk(Measure measure, List<Outcome> outcomes, int windowDays) {
        List<Level> levels = Tracks.levels(outcomes);
        return switch (measure) {
            case JUMP -> ofJump(windowDays, levels);
            case FALL, RISE -> Map.of(Rival.RISK_METRICS, riskMetrics(outcomes, windowDays, levels));
            case HOUR_JUMP, HOUR_FALL, HOUR_RISE -> Map.of(Rival.HOURLY_HAR, hourlyHar(measure.move(), levels));
        };
    }

    private Map<Rival, BaselineBounds> ofJump(int windowDays, List<Level> levels) {
        SortedMap<LocalDate, Baseline.Day> days = new TreeMap<>();
        closed.forEach((date, day) -> {
            Map.Entry<LocalDate, ClosedDay> before = closed.lowerEntry(date);
            if (before != null && ChronoUnit.DAYS.between(before.getKey(), date) <= Rules.MAX_COVARIATE_AGE_DAYS) {
                days.put(date, new Baseline.Day(before.getValue().variance(), day.peak()));
            }
        });
        Map<Rival, BaselineBounds> rivals = new EnumMap<>(Rival.class);
        for (Baseline baseline : Baseline.values()) {
            List<Map<Level, Double>> bounds = baseline.walk(List.copyOf(days.values()), windowDays, levels);
            rivals.put(Rival.of(baseline), BaselineBounds.ofLatest(Period.DAY, List.copyOf(days.keySet()), bounds));
        }
        rivals.put(Rival.PARETO_HAR, new BaselineBounds(Period.DAY, ParetoHar.walk(days, windowDays, levels)));
        return rivals;
    }

    private static BaselineBounds riskMetrics(List<Outcome> outcomes, int windowDays, List<Level> levels) {
        List<RiskMetrics.Day> past = outcomes.stream()
                .map(day -> new RiskMetrics.Day(day.getChange(), day.getRealized()))
                .toList();
        List<LocalDate> dates = outcomes.stream().map(Outcome::getDay).toList();
        return BaselineBounds.ofLatest(Period.DAY, dates, RiskMetrics.walk(past, windowDays, levels));
    }

    private BaselineBounds hourlyHar(Move move, List<Level> levels) {
        SortedMap<Instant, HourlyHar.Hour> lastOfEach = new TreeMap<>();
        requireNonNull(hours.get(move)).values().forEach(hour -> lastOfEach.put(hour.start(), hour));
        List<HourlyHar.Hour> past = List.copyOf(lastOfEach.values());
        List<Instant> starts = past.stream().map(HourlyHar.Hour::start).toList();
        return BaselineBounds.ofLatest(Period.HOUR, starts, HourlyHar.walk(past, levels));
    }

    private static void write(HourlyHar.Hour hour, StateWriter out) {
        out.instant(hour.start()).float64(hour.variance()).float64(hour.size()).float64(hour.response());
    }

    private static HourlyHar.Hour read(StateReader in) {
        return new HourlyHar.Hour(in.instant(), in.float64(), in.float64(), in.float64());
    }

    private static HourlyHar.Hour measured(Move move, ClosedHour hour) {
        return switch (move) {
            case JUMP -> HourlyHar.Hour.ofJump(hour.start(), hour.returns());
            case FALL -> HourlyHar.Hour.ofFall(hour.start(), hour.returns());
            case RISE -> HourlyHar.Hour.ofRise(hour.start(), hour.returns());
        };
    }
}
