package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.NewsRelease;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.jspecify.annotations.Nullable;

/**
 * One measure of one pair. It takes each period of the response through its life: the {@link PeriodMatcher} finds its
 * covariates, the {@link Forecaster} bounds it, the {@link Alerter} watches it, and at its end the forecaster learns it.
 */
final class MeasureMonitor {
    /** A bound seldom halves from one period to the next. */
    private static final double URGENT_SHARE_OF_BOUND = 0.5;

    private final Pair pair;
    private final MeasureRules rules;
    private final StoredValue<MeasureHead> storedHead;
    private final MeasureHead head;
    private final MeasureRecords records;
    private final PeriodMatcher periods;
    private final Forecaster forecaster;
    private final ClosedPeriods closedPeriods;
    private final Alerter alerter;

    /** Null for jumps. */
    private final @Nullable Outlooks outlooks;

    /** The latest forecast's lowest, or 0. It is not stored, so no result may depend on it. */
    private double latestBound;

    MeasureMonitor(Pair pair, MeasureRules rules, MeasureStore store, MemoryBudget budget, MeasureRecords records) {
        this.pair = pair;
        this.rules = rules;
        this.records = records;
        storedHead = store.value('p', MeasureHead::writeTo, MeasureHead::readFrom);
        head = storedHead.read().orElseGet(MeasureHead::new);
        periods = new PeriodMatcher(pair, rules, store, head);
        forecaster = switch (rules.measure()) {
            case JUMP -> new JumpForecaster(rules, store, head.forecasterState, budget, records);
            case FALL, RISE -> new SwingForecaster(rules, store, head.forecasterState, records);
            case HOUR_JUMP, HOUR_FALL, HOUR_RISE -> new HourForecaster(rules, store, records);
        };
        closedPeriods = new ClosedPeriods(rules, forecaster);
        alerter = new Alerter(store, head, periods, records);
        outlooks = rules.measure().move() == Move.JUMP
                ? null
                : new Outlooks(
                        forecaster instanceof Horizon ofHours ? ofHours : new DayHorizon(rules.prior(), store),
                        store,
                        head,
                        records);
        if (head.dayToReopen != null) {
            periods.reopen(head.dayToReopen);
            storedHead.write(head);
        }
        if (head.watch != null && head.watch.forecast() != null) {
            latestBound = head.watch.forecast().lowestBound();
        }
    }

    boolean isConcernedBy(DayEvent event) {
        return event instanceof DayEvent.Peak peak
                ? peak.measure() == rules.measure()
                : event.period() == rules.measure().period();
    }

    /** Tells whether the event of the response makes a day's forecast due. */
    boolean opensDay(DayEvent event) {
        return isConcernedBy(event)
                && event instanceof DayEvent.Progress progress
                && progress.period() == Period.DAY
                && periods.opensPeriod(progress);
    }

    /** Tells whether the event is likely to lead to an alert, judged without the forecast that it may need. */
    boolean isUrgent(DayEvent event) {
        return isHeldBack()
                || (isConcernedBy(event)
                        && event instanceof DayEvent.Peak peak
                        && forecaster.isWarm()
                        && peak.size() >= URGENT_SHARE_OF_BOUND * latestBound);
    }

    void accept(String symbol, DayEvent event, Instant now) {
        if (event instanceof DayEvent.Moment moment) {
            lookAhead(symbol, moment);
            return;
        }
        if (event instanceof DayEvent.Progress progress) {
            head.progress.put(symbol, progress);
        } else if (event instanceof DayEvent.Closed closed && closedPeriods.isUsable(closed)) {
            periods.addCovariatePeriod(symbol, closed.session(), () -> closedPeriods.features(symbol, closed));
        }
        if (symbol.equals(pair.response())) {
            queueResponse(event);
        }
        boolean hasAlerted = advance();
        storedHead.write(head);
        if (hasAlerted || event instanceof DayEvent.Progress) {
            publishStatus(now);
        }
    }

    void announceIfUnheard(Instant now) {
        if (head.progress.isEmpty()) {
            publishStatus(now);
        }
    }

    void keepTold(@Nullable String forgotten) {
        alerter.keepTold(forgotten);
    }

    void release() {
        forecaster.release();
    }

    private void lookAhead(String symbol, DayEvent.Moment moment) {
        boolean isOpen = periods.open()
                .filter(open -> open.session().equals(moment.session()))
                .isPresent();
        if (outlooks == null || !symbol.equals(pair.response()) || !isOpen) {
            return;
        }
        if (head.watch != null && periods.size() == 1) {
            outlooks.publish(moment, this::watchedTarget);
        } else {
            outlooks.hold(moment, periods.oldest().session());
        }
    }

    private TargetPeriod watchedTarget() {
        return periods.target(
                periods.oldest().session(), requireNonNull(head.watch).news());
    }

    private void queueResponse(DayEvent event) {
        ResponsePeriod open = periods.open().orElse(null);
        if (event instanceof DayEvent.Progress progress && periods.opensPeriod(progress)) {
            periods.openPeriod(progress);
        } else if (open != null && event instanceof DayEvent.Peak peak && !head.isFinished(peak.minute())) {
            periods.replaceOpen(open.with(peak));
        } else if (open != null
                && event instanceof DayEvent.Closed closed
                && closed.session().equals(open.session())) {
            ResponsePeriod.Result result = closedPeriods.isUsable(closed) ? closedPeriods.result(closed) : null;
            periods.replaceOpen(open.ended(result, !closed.provisional()));
            if (outlooks != null && result != null) {
                outlooks.close(closed);
            }
        }
    }

    /** Works through the response's periods as far as the covariates allow, and tells whether it alerted. */
    private boolean advance() {
        boolean hasAlerted = false;
        while (periods.size() > 0
                && (head.watch != null || periods.covariatesBehind().isEmpty())) {
            ResponsePeriod period = periods.oldest();
            PeriodWatch watch = head.watch == null ? begin(period.session()) : head.watch;
            head.watch = watch;
            hasAlerted |= alerter.check(period, watch);
            publishOutcomeIfNew(period, watch);
            if (outlooks != null) {
                outlooks.release(period.session(), this::watchedTarget);
            }
            if (!period.closed()) {
                if (period.peaks().size() > 1) {
                    periods.replaceOpen(period.withLastPeakAlone());
                }
                break;
            }
            finish(period, watch);
        }
        return hasAlerted;
    }

    private PeriodWatch begin(Session session) {
        head.publishedResult = null;
        forecaster.reach(session);
        List<String> news = rules.news().kindsIn(pair.response(), session.start(), session.end());
        TargetPeriod target = periods.target(session, news);
        List<String> missing = new ArrayList<>(pair.covariates());
        target.covariates().forEach(found -> missing.remove(found.symbol()));
        PeriodForecast forecast = null;
        if (missing.isEmpty() && forecaster.isWarm()) {
            forecast = PriceTick.cleared(forecaster.forecast(target), head.tick);
            records.forecast(
                    target, forecaster.sampleSize(), forecast, news.isEmpty() ? List.of() : releasesIn(session));
            latestBound = forecast.lowestBound();
        }
        return new PeriodWatch(missing, forecast, new RaisedAlarms(), news);
    }

    private List<NewsRelease> releasesIn(Session session) {
        return Stream.iterate(session.start(), session.end()::isAfter, minute -> minute.plusSeconds(60))
                .flatMap(minute -> rules.news().kindsIn(pair.response(), minute, minute.plusSeconds(60)).stream()
                        .map(kind -> new NewsRelease(kind, minute)))
                .toList();
    }

    /** An outcome that was published at a time-out is corrected if late minutes have changed it. */
    private void publishOutcomeIfNew(ResponsePeriod period, PeriodWatch watch) {
        ResponsePeriod.Result result = period.result();
        if (result != null && watch.forecast() != null && !result.hasOutcomeOf(head.publishedResult)) {
            records.outcome(period.session(), watch.news(), watch.forecast(), result);
            head.publishedResult = period.closed() ? null : result;
        }
    }

    private void finish(ResponsePeriod period, PeriodWatch watch) {
        ResponsePeriod.Result result = period.result();
        if (result != null) {
            TargetPeriod target = watchedTarget();
            if (target.covariates().size() == pair.covariates().size() && !target.followsClosure()) {
                forecaster.learn(target, watch.forecast(), result.withoutBadPrints());
            }
            // The bounds of jump stay as they were released.
            PeriodForecast lesson = rules.measure() == Measure.JUMP ? null : watch.forecast();
            head.tick = head.tick.after(lesson == null ? List.of() : lesson.risks(), result);
            head.lastUsableDay = period.session().date();
        }
        head.finished = new MeasureHead.Finished(period.session(), watch);
        periods.removeOldest();
    }

    private boolean isHeldBack() {
        return head.watch == null && periods.size() > 0;
    }

    /** After a time-out the status is of the next period, which has not begun. */
    private void publishStatus(Instant now) {
        if (alerter.isBehindTold()) {
            return;
        }
        DayEvent.Progress response = head.progress.get(pair.response());
        ResponsePeriod shown = periods.open()
                .filter(open -> response != null && open.session().equals(response.session()))
                .orElse(null);
        PeriodWatch watch = shown == null ? null : head.watch;
        List<String> waitingFor = isHeldBack()
                ? periods.covariatesBehind()
                : watch != null && forecaster.isWarm() ? watch.missing() : List.of();
        records.status(
                head,
                new MeasureRecords.Standing(
                        forecaster.sampleSize(),
                        forecaster.sampleNeeded(),
                        waitingFor,
                        isHeldBack() ? periods.size() : 0,
                        shown == null ? 0 : shown.peakChange(),
                        watch),
                now);
    }
}
