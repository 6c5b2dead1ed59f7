package org.fepls.stream.pair;

import java.util.function.Supplier;
import org.fepls.estimator.Curve;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.fepls.stream.state.StoredQueue;

/**
 * The outlooks of one measure of one pair. A moment whose period waits for a covariate waits with it, so the results do
 * not depend on how the symbols interleave. Any other moment writes nothing to the store.
 */
final class Outlooks {
    private final Horizon horizon;
    private final MeasureHead head;
    private final MeasureRecords records;
    private final StoredQueue<Noted> waiting;

    private record Noted(DayEvent.Moment moment, Curve notes) {
        void writeTo(StateWriter out) {
            moment.writeTo(out);
            out.curve(notes);
        }

        static Noted readFrom(StateReader in) {
            return new Noted(DayEvent.Moment.readFrom(in), in.curve());
        }
    }

    Outlooks(Horizon horizon, MeasureStore store, MeasureHead head, MeasureRecords records) {
        this.horizon = horizon;
        this.head = head;
        this.records = records;
        waiting = store.queue('q', Noted::writeTo, Noted::readFrom);
    }

    void close(DayEvent.Closed usable) {
        if (!usable.provisional()) {
            horizon.close(usable.withoutBadPrints());
        }
    }

    /** Takes a moment of the period that is being watched. */
    void publish(DayEvent.Moment moment, Supplier<TargetPeriod> period) {
        publish(noted(moment), period);
    }

    /** Takes a moment of a later period, and forgets those of periods that the pair has dropped. */
    void hold(DayEvent.Moment moment, Session oldest) {
        waiting.addLast(noted(moment));
        while (waiting.get(0).moment().session().start().isBefore(oldest.start())) {
            waiting.removeFirst();
        }
    }

    /** Publishes the moments that have waited for the period, which is now being watched. */
    void release(Session watched, Supplier<TargetPeriod> period) {
        while (!waiting.isEmpty()) {
            Noted first = waiting.get(0);
            if (first.moment().session().start().isAfter(watched.start())) {
                return;
            }
            if (first.moment().session().equals(watched)) {
                publish(first, period);
            }
            waiting.removeFirst();
        }
    }

    private Noted noted(DayEvent.Moment moment) {
        return new Noted(moment, horizon.note(records.symbol(), moment));
    }

    private void publish(Noted noted, Supplier<TargetPeriod> period) {
        PeriodForecast forecast = head.watch == null ? null : head.watch.forecast();
        if (forecast != null) {
            horizon.outlook(records.symbol(), noted.moment(), noted.notes(), period.get(), forecast)
                    .ifPresent(outlook -> records.outlook(noted.moment(), PriceTick.cleared(outlook, head.tick)));
        }
    }
}
