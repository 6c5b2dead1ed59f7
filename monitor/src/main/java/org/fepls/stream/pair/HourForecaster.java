package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fepls.avro.Component;
import org.fepls.avro.RangeEffect;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.hour.ComingHour;
import org.fepls.estimator.internal.hour.Damping;
import org.fepls.estimator.internal.hour.HourAhead;
import org.fepls.estimator.internal.hour.HourFit;
import org.fepls.estimator.internal.hour.HourFitter;
import org.fepls.estimator.internal.hour.HourMove;
import org.fepls.estimator.internal.hour.HourRows;
import org.fepls.estimator.internal.hour.VolatilityTrail;
import org.fepls.schemas.Move;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.pair.StoredFits.Dated;
import org.jspecify.annotations.Nullable;

/** Drives the model of the hours. An ordinary hour touches a few small values, and only a refit reads the sample. */
final class HourForecaster implements Forecaster, Horizon {
    /** A published direction comes with the scores and responses of so many of the latest hours. */
    private static final int PUBLISHED_HOURS = 500;

    private final MeasureRules rules;
    private final MeasureStore store;
    private final MeasureRecords records;

    private final Map<String, StoredTrail> trails = new HashMap<>();
    private final StoredHourMemory memory;
    private final HourSample sample;
    private final StoredValue<Dated<HourFit>> fit;
    private final UsableDays days;

    HourForecaster(MeasureRules rules, MeasureStore store, MeasureRecords records) {
        this.rules = rules;
        this.store = store;
        this.records = records;

        memory = new StoredHourMemory(store);
        sample = new HourSample(store, rules.windowDays());
        fit = StoredFits.ofHours(store);
        days = new UsableDays(store, rules.minReturnsPerDay());
    }

    @Override
    public Curve features(String symbol, DayEvent.Closed hour) {
        StoredTrail trail = trailOf(symbol);
        VolatilityTrail.Step step = trail.get().after(hour.session().start(), requireNonNull(hour.returns()));
        if (!hour.provisional()) {
            trail.set(step.trail());
        }
        return step.features();
    }

    /** Returns the hour's move and size, and then for a fall or a rise its returns, which move the ranges on. */
    @Override
    public Curve response(DayEvent.Closed hour) {
        Curve returns = requireNonNull(hour.returns());
        HourMove move = switch (rules.measure().move()) {
            case JUMP -> HourMove.jumpOf(returns);
            case FALL -> HourMove.fallOf(returns);
            case RISE -> HourMove.riseOf(returns);
        };
        Curve outcome = Curve.of(move.value(), move.size());
        return rules.measure().move() == Move.JUMP ? outcome : Curve.joined(List.of(outcome, returns));
    }

    @Override
    public void reach(Session hour) {
        days.reach(hour.date());
    }

    /** Counts in days, as the setting does. */
    @Override
    public int sampleSize() {
        return Math.min(days.count(), rules.windowDays());
    }

    @Override
    public int sampleNeeded() {
        return rules.minSampleDays();
    }

    @Override
    public PeriodForecast forecast(TargetPeriod target) {
        ComingHour hour = comingHour(target);
        HourFit current = fit.read()
                .filter(latest -> target.followsClosure() || !hour.needsRefit(latest.periods()))
                .map(Dated::fit)
                .orElseGet(() -> records.timed(() -> refit(target)));
        ComingHour.Forecast forecast = hour.forecast(current, rules.levels());
        return new PeriodForecast(current.fepls().k(), forecast.score(), forecast.risks(), forecast.priorWeight());
    }

    @Override
    public void learn(TargetPeriod target, @Nullable PeriodForecast forecast, ResponsePeriod.Result result) {
        double[] response = result.response().toArray();
        HourMove move = new HourMove(response[0], response[1]);
        double[] returns = Arrays.copyOfRange(response, 2, response.length);
        HourFit latest = fit.read().map(Dated::fit).orElse(null);
        ComingHour.Lesson lesson =
                comingHour(target).learn(latest, forecast == null ? List.of() : forecast.risks(), move);
        memory.set(returns.length == 0 ? lesson.memory() : lesson.memory().after(Curve.sharing(returns)));
        lesson.row().ifPresent(sample::add);
        days.add(target.session());
    }

    /** These are the response's features at the moment, which count only if it is one of its own covariates. */
    @Override
    public Curve note(String response, DayEvent.Moment moment) {
        return trailOf(response)
                .get()
                .after(moment.session().start(), requireNonNull(moment.returns()))
                .features();
    }

    /** Other symbols count as they stood at the hour's start, so that no outlook waits for them. */
    @Override
    public Optional<PeriodForecast> outlook(
            String response, DayEvent.Moment moment, Curve noted, TargetPeriod hour, PeriodForecast forecast) {
        Instant start = hour.session().start();
        Curve returns = requireNonNull(moment.returns());
        List<String> pastNews = rules.news().kindsIn(response, start, start.plusSeconds(60L * returns.size()));
        ComingHour ahead = new HourAhead(memory.get(), start, returns, pastNews)
                .over(
                        moment.hoursAhead().stream()
                                .map(part -> partOf(part, moment))
                                .toList(),
                        rules.prior(),
                        hour.covariates().stream()
                                .map(x -> x.symbol().equals(response) ? noted : x.features())
                                .toList(),
                        rules.news().kindsIn(response, moment.from(), moment.until()));
        return fit.read()
                .map(latest -> ahead.forecast(latest.fit(), rules.levels()))
                .map(bounds -> new PeriodForecast(forecast.k(), bounds.score(), bounds.risks(), bounds.priorWeight()));
    }

    private static HourAhead.Part partOf(Session hour, DayEvent.Moment moment) {
        int minutes =
                Math.min(hour.slots(), hour.minutesTo(moment.until())) - Math.max(0, hour.minutesTo(moment.from()));
        return new HourAhead.Part(hour.start(), (double) minutes / hour.slots());
    }

    private StoredTrail trailOf(String symbol) {
        return trails.computeIfAbsent(symbol, name -> new StoredTrail(store.ofCovariate(name)));
    }

    private ComingHour comingHour(TargetPeriod target) {
        List<Curve> covariates =
                target.covariates().stream().map(CovariatePeriod::features).toList();
        return new ComingHour(memory.get(), rules.prior(), target.session().start(), covariates, target.news());
    }

    private HourFit refit(TargetPeriod target) {
        HourRows rows = sample.read();
        HourFit refit = new HourFitter(rows).fit();
        if (!target.followsClosure()) {
            fit.write(new Dated<>(memory.get().hours(), refit));
        }
        List<Component> components = target.covariates().stream()
                .map(x -> new Component(
                        x.symbol(),
                        x.session().start(),
                        x.session().end(),
                        VolatilityTrail.BINS,
                        VolatilityTrail.AGE_EDGES_MINUTES))
                .toList();
        HourFitter latest = new HourFitter(rows.latest(PUBLISHED_HOURS));
        Curve scores = Curve.sharing(latest.scores(refit.fepls().direction()));
        List<RangeEffect> ranges = refit.damping().equals(Damping.NONE)
                ? List.of()
                : refit.tilt().effects().stream()
                        .map(effect -> new RangeEffect(effect.spanMinutes(), effect.atLow(), effect.atHigh()))
                        .toList();
        records.direction(target.session(), components, refit.fepls(), latest.sample(), scores, ranges);
        return refit;
    }
}
