package org.fepls.tests.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fepls.avro.DailyCurve;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.Tilt;
import org.fepls.estimator.internal.VolatilityCurve;
import org.fepls.estimator.internal.baseline.RiskMetrics;
import org.fepls.estimator.internal.day.ComingDay;
import org.fepls.estimator.internal.day.DaySwing;
import org.fepls.estimator.internal.day.PastSwing;
import org.fepls.estimator.internal.day.Side;
import org.fepls.estimator.internal.day.SwingFit;
import org.fepls.estimator.internal.day.SwingHistory;
import org.fepls.estimator.internal.day.SwingModel;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.Memory;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.Swing;

/** One symbol's usable days, on which forecasters of a fall or a rise are walked forward outside the monitor. */
final class SwingWalk implements DayListener {
    private static final int REFIT_DAYS = 5;

    private final Rules rules;
    private final List<DayEvent.Closed> days = new ArrayList<>();

    SwingWalk(Rules rules) {
        this.rules = rules;
    }

    /** Returns the baseline's bounds. It has no shortfall, so the VaR stands in. */
    Map<LocalDate, List<Risk>> riskMetrics(Side side) {
        List<Map<Level, Double>> bounds = RiskMetrics.walk(
                days.stream()
                        .map(DayEvent.Closed::swing)
                        .map(swing ->
                                new RiskMetrics.Day(swing.change(), side == Side.FALL ? swing.fall() : swing.rise()))
                        .toList(),
                rules.windowDays(),
                rules.levels());
        Map<LocalDate, List<Risk>> risks = new HashMap<>();
        for (int day = RiskMetrics.WARM_UP_DAYS; day < days.size(); day++) {
            Map<Level, Double> own = bounds.get(day - RiskMetrics.WARM_UP_DAYS);
            risks.put(
                    days.get(day).session().date(),
                    rules.levels().stream()
                            .map(level -> new Risk(level, own.get(level), own.get(level)))
                            .toList());
        }
        return risks;
    }

    /** Returns the model's bounds, with the learned direction or the flat one, refitted on the same days for both. */
    Map<LocalDate, List<Risk>> model(Side side, Prior prior, boolean isFlat) {
        SwingModel model = new SwingModel(side, CalibratedModel.DEFAULT_ESTIMATOR, prior, rules.levels());
        List<PastSwing> all =
                IntStream.range(1, days.size()).mapToObj(this::paired).toList();
        Grid grid = Grid.regular(all.get(0).ahead().features().size());
        Map<LocalDate, List<Risk>> risks = new HashMap<>();
        Memory memory = Memory.EMPTY;
        for (int start = REFIT_DAYS; start < all.size(); start += REFIT_DAYS) {
            SwingHistory past =
                    new SwingHistory(side, grid, all.subList(Math.max(0, start - rules.windowDays()), start));
            SwingFit fit = isFlat ? model.fit(past, Tilt.none(past.sample())) : model.fit(past);
            for (PastSwing day : all.subList(start, Math.min(all.size(), start + REFIT_DAYS))) {
                List<Risk> forecast =
                        model.forecast(fit, grid, day.ahead(), 0, memory).risks();
                risks.put(day.ahead().date(), forecast);
                memory = model.learn(memory, forecast, day.swing());
                fit = fit.after(grid, day);
            }
        }
        return risks;
    }

    LocalDate date(int usableDay) {
        return days.get(usableDay).session().date();
    }

    @Override
    public void onEvent(DayEvent event) {
        if (event instanceof DayEvent.Closed closed && closed.returns() != null) {
            days.add(closed);
        }
    }

    @Override
    public void onCurve(DailyCurve curve) {}

    @Override
    public void onRejected(Arrival arrival, RejectReason reason, String detail) {
        throw new AssertionError(detail);
    }

    private PastSwing paired(int day) {
        Swing swing = days.get(day).swing();
        return new PastSwing(
                new ComingDay(date(day), VolatilityCurve.of(days.get(day - 1).returns()), List.of()),
                DaySwing.of(days.get(day).returns(), swing.fall(), swing.rise(), swing.change()));
    }
}
