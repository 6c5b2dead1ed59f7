package org.fepls.tests.model;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fepls.avro.DailyCurve;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.baseline.HourlyHar;
import org.fepls.estimator.internal.hour.ComingHour;
import org.fepls.estimator.internal.hour.HourFit;
import org.fepls.estimator.internal.hour.HourFitter;
import org.fepls.estimator.internal.hour.HourMemory;
import org.fepls.estimator.internal.hour.HourMove;
import org.fepls.estimator.internal.hour.HourRows;
import org.fepls.estimator.internal.hour.VolatilityTrail;
import org.fepls.schemas.Move;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.RejectReason;

/** One symbol's usable hours, walked forward by the baseline, or by the model with a direction of one's choice. */
final class HourWalk implements DayListener {
    private static final int WINDOW_HOURS = 4320;
    private static final int FIRST_FIT_HOURS = 120;

    private final List<Level> levels;

    private final List<LocalDate> usableDays = new ArrayList<>();
    private final List<Hour> hours = new ArrayList<>();

    private record Hour(Instant start, Curve returns) {}

    HourWalk(List<Level> levels) {
        this.levels = levels;
    }

    @Override
    public void onEvent(DayEvent event) {
        if (event instanceof DayEvent.Closed closed && closed.returns() != null) {
            switch (closed.period()) {
                case DAY -> usableDays.add(closed.session().date());
                case HOUR -> hours.add(new Hour(closed.session().start(), closed.returns()));
            }
        }
    }

    @Override
    public void onCurve(DailyCurve curve) {}

    @Override
    public void onRejected(Arrival arrival, RejectReason reason, String detail) {}

    LocalDate usableDay(int index) {
        return usableDays.get(index);
    }

    /** Returns the baseline's bounds by the hour's start. It has no shortfall, and gives the VaR in its place. */
    Map<Instant, List<Risk>> baseline(Move move) {
        BiFunction<Instant, Curve, HourlyHar.Hour> measured = switch (move) {
            case JUMP -> HourlyHar.Hour::ofJump;
            case FALL -> HourlyHar.Hour::ofFall;
            case RISE -> HourlyHar.Hour::ofRise;
        };
        List<Map<Level, Double>> forecasts = HourlyHar.walk(
                hours.stream()
                        .map(hour -> measured.apply(hour.start, hour.returns))
                        .toList(),
                levels);
        Map<Instant, List<Risk>> risks = new HashMap<>();
        for (int index = 0; index < forecasts.size(); index++) {
            Map<Level, Double> bounds = forecasts.get(index);
            risks.put(
                    hours.get(HourlyHar.WARM_UP_HOURS + index).start,
                    levels.stream()
                            .map(level -> new Risk(level, bounds.get(level), bounds.get(level)))
                            .toList());
        }
        return risks;
    }

    /** Returns the model's bounds by the hour's start. */
    Map<Instant, List<Risk>> model(Move move, Prior prior, Function<HourFitter, HourFit> fitting) {
        Map<Instant, List<Risk>> risks = new HashMap<>();
        List<HourRows> rows = new ArrayList<>();
        HourMemory memory = HourMemory.NONE;
        VolatilityTrail.Step covariate = VolatilityTrail.NONE.after(hours.get(0).start, hours.get(0).returns);
        HourFit fit = null;
        long fittedAtHours = 0;
        for (Hour hour : hours.subList(1, hours.size())) {
            ComingHour coming = new ComingHour(memory, prior, hour.start, List.of(covariate.features()), List.of());
            if (rows.size() >= FIRST_FIT_HOURS && coming.needsRefit(fittedAtHours)) {
                fit = fitting.apply(new HourFitter(
                        HourRows.joined(rows.subList(Math.max(0, rows.size() - WINDOW_HOURS), rows.size()))));
                fittedAtHours = memory.hours();
            }

            List<Risk> bounds =
                    fit == null ? List.of() : coming.forecast(fit, levels).risks();
            risks.put(hour.start, bounds);
            ComingHour.Lesson lesson = coming.learn(
                    fit,
                    bounds,
                    switch (move) {
                        case JUMP -> HourMove.jumpOf(hour.returns);
                        case FALL -> HourMove.fallOf(hour.returns);
                        case RISE -> HourMove.riseOf(hour.returns);
                    });
            memory = move == Move.JUMP ? lesson.memory() : lesson.memory().after(hour.returns);
            lesson.row().ifPresent(rows::add);
            covariate = covariate.trail().after(hour.start, hour.returns);
        }
        return risks;
    }
}
