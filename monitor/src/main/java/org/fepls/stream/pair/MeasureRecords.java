package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Breach;
import org.fepls.avro.Component;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.Forecast;
import org.fepls.avro.NewsRelease;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.avro.RangeEffect;
import org.fepls.avro.Score;
import org.fepls.avro.Withdrawal;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Hill;
import org.fepls.estimator.Level;
import org.fepls.estimator.Sample;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.internal.Alarm;
import org.fepls.stream.internal.CurveValues;
import org.fepls.stream.internal.Losses;
import org.fepls.stream.internal.Risks;
import org.jspecify.annotations.Nullable;

/**
 * Puts the results of one measure of one pair into the records of its topics. They are made with their constructors,
 * since Avro's builders copy each default anew, and an hour has several records.
 */
record MeasureRecords(
        String pair, String symbol, Measure measure, String model, Sink sink, Consumer<Duration> refitTimes) {
    interface Sink {
        <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value);
    }

    /** What a status says beyond what the head holds. */
    record Standing(
            int sampleSize,
            int sampleNeeded,
            List<String> waitingFor,
            int heldPeriods,
            double peakChange,
            @Nullable PeriodWatch watch) {}

    MeasureRecords(Pair pair, MeasureRules rules, Sink sink, Consumer<Duration> refitTimes) {
        this(pair.name(), pair.response(), rules.measure(), rules.modelName(), sink, refitTimes);
    }

    /** Publishes a refit. The components say how its direction divides among the covariates. */
    void direction(Session period, List<Component> components, Fit fit, Sample sample, Curve scores) {
        direction(period, components, fit, sample, scores, List.of());
    }

    void direction(
            Session period,
            List<Component> components,
            Fit fit,
            Sample sample,
            Curve scores,
            List<RangeEffect> ranges) {
        publish(
                Topic.DIRECTIONS,
                new FittedDirection(
                        pair,
                        period.date(),
                        model,
                        fit.k(),
                        fit.threshold(),
                        Hill.index(sample, Math.max(1, sample.size() / 10)),
                        new CurveValues(fit.direction().curve()),
                        components,
                        new CurveValues(scores),
                        new CurveValues(Curve.sharing(sample.responses())),
                        measure.label(),
                        period.start(),
                        ranges));
    }

    /** Runs a refit, and reports how long it took. */
    <T> T timed(Supplier<T> refit) {
        long startNanos = System.nanoTime();
        T result = refit.get();
        refitTimes.accept(Duration.ofNanos(System.nanoTime() - startNanos));
        return result;
    }

    void forecast(TargetPeriod target, int sampleSize, PeriodForecast forecast, List<NewsRelease> releases) {
        Session period = target.session();
        LocalDate covariateDay = target.covariates().get(0).session().date();
        publish(
                Topic.SCORES,
                new Score(pair, period.date(), covariateDay, forecast.score(), measure.label(), period.start()));
        publish(
                Topic.FORECASTS,
                new Forecast(
                        pair,
                        period.date(),
                        period.start(),
                        period.end(),
                        model,
                        sampleSize,
                        forecast.k(),
                        forecast.score(),
                        Risks.bounds(forecast.risks()),
                        measure.label(),
                        target.news(),
                        forecast.priorWeight(),
                        releases));
    }

    void outlook(DayEvent.Moment moment, PeriodForecast forecast) {
        sink.publish(
                Topic.OUTLOOKS,
                pair,
                new Outlook(
                        pair,
                        (measure.move() == Move.FALL ? Measure.FALL : Measure.RISE).label(),
                        moment.period().label(),
                        moment.from(),
                        moment.until(),
                        Risks.bounds(forecast.risks()),
                        Double.isNaN(moment.price()) ? null : moment.price(),
                        null));
    }

    void outcome(Session period, List<String> news, PeriodForecast forecast, ResponsePeriod.Result result) {
        publish(
                Topic.OUTCOMES,
                new Outcome(
                        pair,
                        period.date(),
                        model,
                        forecast.k(),
                        forecast.score(),
                        Risks.bounds(forecast.risks()),
                        result.realized(),
                        measure.label(),
                        period.start(),
                        news,
                        forecast.priorWeight(),
                        measure.move() == Move.JUMP ? null : result.change()));
    }

    /** Publishes an alert for each of the alarms that one move set off, which come lowest first. */
    void breaches(ResponsePeriod period, PeriodWatch watch, DayEvent.Peak move, List<Alarm> alarms) {
        Session session = period.session();
        Alarm highest = alarms.get(alarms.size() - 1);
        PeriodForecast forecast = requireNonNull(watch.forecast());
        for (Alarm alarm : alarms) {
            publish(
                    Topic.BREACHES,
                    Breach.newBuilder()
                            .setId(id(session, watch, alarm))
                            .setPair(pair)
                            .setSymbol(symbol)
                            .setMeasure(measure.label())
                            .setDay(session.date())
                            .setStart(session.start())
                            .setEnd(session.end())
                            .setPreviousDay(hasDayPath() ? period.previousDay() : null)
                            .setLevel(alarm.risk().level().probability())
                            .setMultiple(alarm.multiple())
                            .setHighestLevel(highest.risk().level().probability())
                            .setHighestMultiple(highest.multiple())
                            .setMinute(move.minute())
                            .setLogReturn(move.logReturn())
                            .setValueAtRisk(alarm.risk().valueAtRisk())
                            .setExpectedShortfall(alarm.risk().expectedShortfall())
                            .setModel(model)
                            .setEvents(watch.news())
                            .setPriorWeight(forecast.priorWeight())
                            .setTopLevel(Risks.topLevel(forecast.risks()))
                            .setUsualDay(move.usualDay())
                            .setPrice(move.price())
                            .setReceivedAt(move.receivedAt())
                            .setLikelySplit(move.likelySplit())
                            .build());
        }
    }

    void withdrawal(Session period, List<String> ids, Level highest, Instant raisedAt, DayEvent.Peak takingBack) {
        sink.publish(
                Topic.WITHDRAWALS,
                pair,
                new Withdrawal(
                        ids,
                        pair,
                        symbol,
                        measure.label(),
                        period.date(),
                        period.start(),
                        highest.probability(),
                        raisedAt,
                        takingBack.minute(),
                        takingBack.receivedAt()));
    }

    void status(MeasureHead head, Standing standing, Instant now) {
        List<String> silent = new ArrayList<>(head.progress.keySet());
        silent.removeIf(name -> !requireNonNull(head.progress.get(name)).silent());
        DayEvent.Progress response = head.progress.get(symbol);
        Losses losses = response == null ? Losses.NONE : response.losses();
        PeriodWatch watch = standing.watch();
        PeriodForecast forecast = watch == null ? null : watch.forecast();
        publish(
                Topic.PAIR_STATUS,
                new PairStatus(
                        pair,
                        symbol,
                        state(silent, standing),
                        model,
                        standing.sampleSize(),
                        standing.sampleNeeded(),
                        standing.waitingFor(),
                        silent,
                        standing.heldPeriods(),
                        head.droppedPeriods,
                        response == null ? null : response.heard().minute(),
                        response == null ? null : response.heard().receivedAt(),
                        response == null ? null : response.session().date(),
                        response == null ? null : response.session().start(),
                        response == null ? null : response.session().end(),
                        Math.abs(standing.peakChange()),
                        forecast == null ? null : forecast.score(),
                        forecast == null ? List.of() : Risks.bounds(forecast.risks()),
                        now,
                        measure.label(),
                        response == null || measure.move() == Move.JUMP ? null : response.change(),
                        response == null || !hasDayPath() ? null : response.previousDay(),
                        watch == null ? List.of() : watch.news(),
                        forecast == null ? 0 : forecast.priorWeight(),
                        losses.count(),
                        losses.latest(),
                        standing.peakChange()));
    }

    private static PairState state(List<String> silent, Standing standing) {
        if (!silent.isEmpty()) {
            return PairState.STALLED;
        }
        if (!standing.waitingFor().isEmpty()) {
            return PairState.WAITING_FOR_COVARIATE;
        }
        return standing.sampleSize() >= standing.sampleNeeded() ? PairState.MONITORING : PairState.WARMING_UP;
    }

    private boolean hasDayPath() {
        return measure.period() == Period.DAY && measure.move() != Move.JUMP;
    }

    String id(Session period, PeriodWatch watch, Alarm alarm) {
        return pair
                + (measure == Measure.JUMP ? "" : "/" + measure.label())
                + "/" + measure.period().nameOf(period.date(), period.start())
                + "/" + watch.raised().idSuffix(alarm);
    }

    private <V extends SpecificRecord> void publish(Topic<V> topic, V record) {
        sink.publish(topic.of(measure), pair, record);
    }
}
