package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import org.fepls.estimator.Curve;
import org.fepls.estimator.Grid;
import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.RefitSchedule;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.VolatilityCurve;
import org.fepls.estimator.internal.day.ComingDay;
import org.fepls.estimator.internal.day.DaySwing;
import org.fepls.estimator.internal.day.PastSwing;
import org.fepls.estimator.internal.day.Side;
import org.fepls.estimator.internal.day.SwingFit;
import org.fepls.estimator.internal.day.SwingHistory;
import org.fepls.estimator.internal.day.SwingModel;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Move;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Swing;
import org.fepls.stream.pair.StoredFits.Dated;
import org.fepls.stream.state.StoredQueue;
import org.jspecify.annotations.Nullable;

/** Drives the {@link SwingModel} for the day's fall or rise. Only a refit reads the sample. */
final class SwingForecaster implements Forecaster {
    private static final int WEEK_DAYS = 5;

    private final MeasureRules rules;
    private final SwingModel model;
    private final MeasureStore store;
    private final ForecasterState state;
    private final StoredQueue<PastSwing> sample;
    private final MeasureRecords records;

    private @Nullable StoredValue<Dated<SwingFit>> stored;

    SwingForecaster(MeasureRules rules, MeasureStore store, ForecasterState state, MeasureRecords records) {
        this.rules = rules;
        this.model = new SwingModel(
                rules.measure().move() == Move.FALL ? Side.FALL : Side.RISE,
                rules.jumpModel() instanceof CalibratedModel jump
                        ? jump.estimator()
                        : CalibratedModel.DEFAULT_ESTIMATOR,
                rules.prior(),
                rules.levels());
        this.store = store;
        this.state = state;
        this.sample = store.queue('s', StoredSwings::writeDay, StoredSwings::readDay);
        this.records = records;
    }

    @Override
    public Curve features(String symbol, DayEvent.Closed day) {
        return DoubleArrays.asFloats(VolatilityCurve.of(BadTicks.removedFrom(requireNonNull(day.returns()))));
    }

    @Override
    public Curve response(DayEvent.Closed day) {
        Swing swing = requireNonNull(day.swing());
        Curve returns = day.returns();
        // A day that was locked at a limit has only its furthest point to show how lively it was.
        DaySwing summed = returns == null
                ? new DaySwing(swing.fall(), swing.rise(), swing.change(), Math.max(swing.fall(), swing.rise()))
                : DaySwing.of(returns, swing.fall(), swing.rise(), swing.change());
        return DoubleArrays.asFloats(summed.values());
    }

    @Override
    public int sampleSize() {
        return sample.size();
    }

    @Override
    public int sampleNeeded() {
        // A week's prices must be enough, and their first day only serves as the X of the second.
        return rules.minSampleDays() == WEEK_DAYS ? WEEK_DAYS - 1 : rules.minSampleDays();
    }

    @Override
    public PeriodForecast forecast(TargetPeriod target) {
        Grid grid = target.grid();
        SwingFit fit = stored(grid)
                .read()
                .filter(this::isCurrent)
                .map(Dated::fit)
                .orElseGet(() -> records.timed(() -> refit(target, grid)));
        SwingModel.Forecast forecast = model.forecast(fit, grid, comingDay(target), closedDays(target), state.memory);
        return new PeriodForecast(
                fit.fepls().k(), forecast.score(), state.run.widened(forecast.risks()), forecast.priorWeight());
    }

    @Override
    public void learn(TargetPeriod target, @Nullable PeriodForecast forecast, ResponsePeriod.Result result) {
        PastSwing day = new PastSwing(comingDay(target), DaySwing.from(result.response()));
        if (forecast != null) {
            state.memory = model.learn(state.memory, state.run.beforeWidening(forecast.risks()), day.swing());
            if (model.side() == Side.FALL) {
                state.run = state.run.after(forecast.risks(), day.swing().fall());
            }
        }
        if (state.pairedPeriods++ % rules.stride() != 0) {
            return;
        }
        sample.addLast(day);
        while (sample.size() > rules.windowDays()) {
            sample.removeFirst();
        }
        Grid grid = target.grid();
        stored(grid)
                .read()
                .ifPresent(old ->
                        stored(grid).write(new Dated<>(old.periods(), old.fit().after(grid, day))));
    }

    private boolean isCurrent(Dated<SwingFit> kept) {
        RefitSchedule schedule = RefitSchedule.ofDays(sample.size(), kept.fit().priorWeight() > 0, rules.refitEvery());
        return !schedule.isDue(kept.periods(), state.pairedPeriods)
                && kept.fit().covers(rules.levels());
    }

    private SwingFit refit(TargetPeriod target, Grid grid) {
        SwingHistory past = new SwingHistory(model.side(), grid, sample.toList());
        SwingFit fit = model.fit(past);

        Curve scores = Curve.sharing(Regressors.scores(fit.fepls().direction(), past.sample()));
        records.direction(target.session(), target.components(), fit.fepls(), past.sample(), scores);
        if (!target.followsClosure()) {
            stored(grid).write(new Dated<>(state.pairedPeriods, fit));
        }
        return fit;
    }

    /** A stored direction is read on the grid, which is not known before the first target. */
    private StoredValue<Dated<SwingFit>> stored(Grid grid) {
        if (stored == null) {
            stored = StoredFits.dated(store, StoredSwings::writeFit, in -> StoredSwings.readFit(in, grid));
        }
        return stored;
    }

    private static ComingDay comingDay(TargetPeriod target) {
        return new ComingDay(target.session().date(), target.features(), target.news());
    }

    /** Counts the days for which all the covariates were shut, if that was a long closure. */
    private static long closedDays(TargetPeriod target) {
        long age = target.covariates().stream()
                .mapToLong(covariate -> covariate.ageInDaysAt(target.session()))
                .min()
                .orElse(0);
        return age > PairMonitor.MAX_FRESH_COVARIATE_DAYS ? age - 1 : 0;
    }
}
