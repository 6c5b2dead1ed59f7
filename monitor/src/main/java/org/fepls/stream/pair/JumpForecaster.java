package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.Supplier;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.internal.day.EarlyJump;
import org.fepls.estimator.model.History;
import org.fepls.estimator.model.Model;
import org.fepls.estimator.model.PastDay;
import org.fepls.estimator.model.Refitter;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Drives the chosen {@link Model} for the day's jump: keeps its sample and its direction, and refits on schedule. */
final class JumpForecaster implements Forecaster {
    private final MeasureRules rules;
    private final Model model;

    private final ForecasterState state;
    private final RollingSample<PastDay> sample;
    private final MeasureStore store;
    private final MeasureRecords records;
    private final Refitter refitter;

    JumpForecaster(
            MeasureRules rules,
            MeasureStore store,
            ForecasterState state,
            MemoryBudget budget,
            MeasureRecords records) {
        this.rules = rules;
        this.model = rules.jumpModel();

        this.state = state;
        this.sample = new RollingSample<>(
                store.queue('s', JumpForecaster::writeDay, JumpForecaster::readDay), rules.windowDays(), budget);
        this.store = store;
        this.records = records;
        this.refitter = model.refitter();
    }

    @Override
    public Curve features(String symbol, DayEvent.Closed day) {
        return model.features(requireNonNull(day.returns()));
    }

    @Override
    public Curve response(DayEvent.Closed day) {
        return Curve.of(model.response(requireNonNull(day.returns())));
    }

    @Override
    public int sampleSize() {
        return sample.size();
    }

    @Override
    public int sampleNeeded() {
        return rules.minSampleDays();
    }

    @Override
    public PeriodForecast forecast(TargetPeriod target) {
        Grid grid = target.grid();
        History history = new History(grid, sample.all(grid.size()));
        LocalDate day = target.session().date();
        Curve features = target.features();
        double priorWeight = EarlyJump.priorWeight(sample.size());
        if (priorWeight > 0) {
            EarlyJump early = new EarlyJump(model, rules.prior());
            return PeriodForecast.of(
                    published(target, history, () -> early.forecast(history, day, features, rules.levels())),
                    priorWeight);
        }
        StoredValue<Fit> storedFit = store.value('f', StoredFits::write, in -> StoredFits.read(in, grid));
        Optional<Fit> recent = state.forecastsSinceRefit < rules.refitEvery() ? storedFit.read() : Optional.empty();
        Refitter.Result result = recent.map(fit -> new Refitter.Result(
                        fit, model.predict(history, fit, day, features, state.memory, rules.levels())))
                .orElseGet(() -> published(
                        target, history, () -> refitter().refit(history, day, features, state.memory, rules.levels())));
        if (!target.followsClosure()) {
            if (recent.isEmpty()) {
                storedFit.write(result.fit());
                state.forecastsSinceRefit = 0;
            }
            state.forecastsSinceRefit++;
        }
        return PeriodForecast.of(result, 0);
    }

    @Override
    public void learn(TargetPeriod target, @Nullable PeriodForecast forecast, ResponsePeriod.Result result) {
        // The prior's misses say nothing of the model's.
        if (forecast != null && forecast.priorWeight() == 0) {
            state.memory = model.learn(state.memory, forecast.risks(), result.realized());
        }
        if (state.pairedPeriods++ % rules.stride() == 0) {
            sample.add(new PastDay(
                    target.session().date(),
                    new Observation(target.features(), result.response().get(0))));
        }
    }

    @Override
    public void release() {
        sample.release();
    }

    private Refitter.Result published(TargetPeriod target, History history, Supplier<Refitter.Result> refit) {
        Refitter.Result result = records.timed(refit);
        records.direction(
                target.session(),
                target.components(),
                result.fit(),
                history.sample(),
                result.prediction().sampleScores());
        return result;
    }

    /** A refitter may keep its history alive, so it is kept only for a sample that has its place on the heap. */
    private Refitter refitter() {
        return sample.isAtHand() ? refitter : model.refitter();
    }

    private static void writeDay(PastDay day, StateWriter out) {
        out.date(day.date())
                .curve(day.observation().curve())
                .float64(day.observation().response());
    }

    private static PastDay readDay(StateReader in) {
        return new PastDay(in.date(), new Observation(in.curve(), in.float64()));
    }
}
