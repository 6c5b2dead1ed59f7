package org.fepls.stream.pair;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fepls.estimator.Curve;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.state.StoredQueue;

/**
 * Matches the response's periods with the covariates', for one measure. Both sides queue in the store, and a period of
 * the response is taken up only when no covariate can close another before its start. So the results do not depend on
 * how the symbols interleave.
 */
final class PeriodMatcher {
    private final MeasureHead head;
    private final int maxHeldPeriods;
    private final StoredQueue<ResponsePeriod> responses;
    private final List<Covariate> covariates;

    PeriodMatcher(Pair pair, MeasureRules rules, MeasureStore store, MeasureHead head) {
        this.head = head;
        maxHeldPeriods = rules.maxHeldPeriods();
        responses = store.queue('r', ResponsePeriod::writeTo, ResponsePeriod::readFrom);
        covariates = pair.covariates().stream()
                .map(symbol -> new Covariate(store, symbol))
                .toList();
    }

    /** Returns the count of the response's unfinished periods. */
    int size() {
        return responses.size();
    }

    ResponsePeriod oldest() {
        return responses.get(0);
    }

    void removeOldest() {
        responses.removeFirst();
        head.watch = null;
    }

    /** Returns the response's open period. A pair that is added in mid-period has none until its next progress. */
    Optional<ResponsePeriod> open() {
        return responses.isEmpty() || responses.last().closed() ? Optional.empty() : Optional.of(responses.last());
    }

    void replaceOpen(ResponsePeriod changed) {
        responses.replaceLast(changed);
    }

    /** Makes the period the only unfinished one. */
    void reopen(ResponsePeriod period) {
        while (!responses.isEmpty()) {
            responses.removeFirst();
        }
        responses.addLast(period);
    }

    boolean opensPeriod(DayEvent.Progress response) {
        return response.opened()
                && !head.isFinished(response.session().start())
                && (responses.isEmpty() || !responses.last().session().equals(response.session()));
    }

    void openPeriod(DayEvent.Progress response) {
        // A pair that was taken out of the settings and put back never heard its last period close.
        open().ifPresent(left -> replaceOpen(left.ended(null, true)));
        responses.addLast(ResponsePeriod.opening(response));
        if (responses.size() > maxHeldPeriods) {
            removeOldest();
            head.droppedPeriods++;
        }
    }

    /** Takes a usable period of a symbol. The features are asked for only if it is a covariate. */
    void addCovariatePeriod(String symbol, Session session, Supplier<Optional<Curve>> features) {
        for (Covariate covariate : covariates) {
            if (covariate.symbol().equals(symbol) && covariate.add(session, features.get(), maxHeldPeriods)) {
                head.droppedPeriods++;
            }
        }
    }

    /** Returns the covariates that could still close a period that ends by the oldest one's start. */
    List<String> covariatesBehind() {
        Instant start = oldest().session().start();
        List<String> behind = new ArrayList<>();
        for (Covariate covariate : covariates) {
            DayEvent.Progress progress = head.progress.get(covariate.symbol());
            if (progress == null || !progress.session().end().isAfter(start)) {
                behind.add(covariate.symbol());
            }
        }
        return behind;
    }

    /** Covariates that have no recent period are left out. */
    TargetPeriod target(Session session, List<String> news) {
        List<CovariatePeriod> found = new ArrayList<>(covariates.size());
        covariates.forEach(
                covariate -> covariate.advanceTo(session, head.lastUsableDay).ifPresent(found::add));
        return new TargetPeriod(session, found, news);
    }
}
