package org.fepls.stream.pair;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.fepls.schemas.Measure;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.jspecify.annotations.Nullable;

/** The pair rules: hands the events of a pair's symbols to each measure, which keeps its own state and results. */
public final class PairMonitor {
    /** A period whose covariate is dated more than this before it follows a closure of the market. */
    public static final int MAX_FRESH_COVARIATE_DAYS = 7;

    private final Pair pair;
    private final ByteStore store;
    private final DaySizes daySizes;
    private final List<MeasureMonitor> measures = new ArrayList<>();

    /** Opens the pair with whatever the store holds of it. */
    public PairMonitor(Pair pair, Rules rules, ByteStore store, MemoryBudget budget, Output output) {
        this.pair = pair;
        this.store = store;
        daySizes = new DaySizes(store, pair);
        for (Measure measure : rules.measures().monitored()) {
            MeasureRules own = new MeasureRules(
                    measure,
                    rules.model(),
                    rules.levelsOf(measure),
                    rules.windowDays(),
                    rules.minSampleDaysOf(measure),
                    rules.stride(),
                    rules.refitEvery(),
                    rules.minReturnsPerDay(),
                    rules.maxHeldDays(),
                    rules.measures().news(),
                    rules.measures().priors().of(measure));
            MeasureRecords records = new MeasureRecords(pair, own, output::publish, output::onRefit);
            measures.add(new MeasureMonitor(pair, own, new MeasureStore(store, pair, measure), budget, records));
        }
    }

    /** Takes an event of one of the pair's symbols. All that it changes is in the store on return. */
    public void accept(String symbol, DayEvent event, Instant now) {
        DayEvent sized = symbol.equals(pair.response()) ? daySizes.pass(event) : event;
        for (MeasureMonitor measure : measures) {
            if (measure.isConcernedBy(event)) {
                measure.accept(symbol, sized, now);
            }
        }
    }

    /** Tells whether the events open a day, which takes long, and are unlikely to raise an alert. */
    public boolean isQuietOpening(String symbol, List<DayEvent> events) {
        return symbol.equals(pair.response())
                && holdsForAny(events, MeasureMonitor::opensDay)
                && !holdsForAny(events, MeasureMonitor::isUrgent);
    }

    /** Publishes a status if none of the pair's symbols has appeared, so that a misspelt pair does not go unseen. */
    public void announceIfUnheard(Instant now) {
        measures.forEach(measure -> measure.announceIfUnheard(now));
    }

    /**
     * Clears the store of the pair, so that a new monitor can be given its symbols' pasts. That one repeats no alert,
     * unless the response is gone. This one must only be released after it.
     *
     * @param forgotten the symbol that has no past any longer, if there is one
     */
    public void clear(@Nullable String forgotten) {
        if (pair.response().equals(forgotten)) {
            StateKeys.deleteAll(store, pair.name(), Set.of());
        } else {
            measures.forEach(measure -> measure.keepTold(forgotten));
            StateKeys.deleteAll(store, pair.name(), Set.of(Alerter.TOLD_KIND));
        }
    }

    /** Gives back the memory that the pair took from the budget. */
    public void release() {
        measures.forEach(MeasureMonitor::release);
    }

    private boolean holdsForAny(List<DayEvent> events, BiPredicate<MeasureMonitor, DayEvent> test) {
        for (DayEvent event : events) {
            for (MeasureMonitor measure : measures) {
                if (test.test(measure, event)) {
                    return true;
                }
            }
        }
        return false;
    }
}
