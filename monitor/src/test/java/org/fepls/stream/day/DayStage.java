package org.fepls.stream.day;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.MinuteReturn;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.Markets;
import org.fepls.stream.Measures;
import org.fepls.stream.Rules;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.state.MemoryStore;

/** One symbol's day stage, which is stored and opened afresh after each record, and keeps what it tells. */
final class DayStage implements DayListener {
    private static final Instant MUCH_LATER = Instant.parse("2040-01-01T00:00:00Z");

    final List<DayEvent> events = new ArrayList<>();
    final List<String> rejected = new ArrayList<>();

    final List<PathMinute> minutes = new ArrayList<>();

    private boolean isWary = true;
    private final Rules rules;
    private final MemoryStore store = new MemoryStore();

    DayStage(String hours, String... pairs) {
        Rules base = Markets.rules(new PaperModel(), pairs);
        Calendars calendars = new Calendars(TradingHours.parse(hours), Map.of());
        rules = new Rules(base.model(), base.pairs(), base.levels(), calendars, 30, 25, 1, 1, 1, 5000)
                .with(Measures.of(EnumSet.allOf(Measure.class)));
    }

    /** Takes stamps as they come, as for a file. */
    DayStage trusting() {
        isWary = false;
        return this;
    }

    DayStage bar(Instant minute, double logReturn) {
        return send(new MinuteReturn("A", minute, logReturn), MUCH_LATER);
    }

    DayStage gap(Instant minute, double gapReturn) {
        return send(new MinuteReturn("A", minute, null, gapReturn), MUCH_LATER);
    }

    DayStage heartbeat(Instant minute) {
        return send(new MinuteReturn("A", minute, null), MUCH_LATER);
    }

    DayStage timeOut(Instant minute) {
        return step(days -> days.accept(Arrival.of(new MinuteReturn("A", minute, null), MUCH_LATER, new byte[0])
                .asTimeOut()));
    }

    DayStage send(MinuteReturn minute, Instant receivedAt) {
        Arrival arrival = Arrival.of(minute, receivedAt, new byte[0]);
        return step(isWary ? days -> days.acceptWarily(arrival) : days -> days.accept(arrival));
    }

    DayStage step(Consumer<SymbolDays> action) {
        SymbolDays days = new SymbolDays("A", rules, this);
        DayStore stored = new DayStore(store, days);
        action.accept(days);
        stored.save();
        return this;
    }

    List<DayEvent.Peak> peaks(Measure measure) {
        return all(DayEvent.Peak.class)
                .filter(peak -> peak.measure() == measure)
                .toList();
    }

    /** Returns the usable periods that have closed. */
    List<DayEvent.Closed> closed(Period period) {
        return all(DayEvent.Closed.class)
                .filter(closed -> closed.period() == period && closed.returns() != null)
                .toList();
    }

    List<DayEvent.Progress> progress(Period period) {
        return all(DayEvent.Progress.class)
                .filter(progress -> progress.period() == period)
                .toList();
    }

    private <E> Stream<E> all(Class<E> type) {
        return events.stream().filter(type::isInstance).map(type::cast);
    }

    @Override
    public void onEvent(DayEvent event) {
        events.add(event);
    }

    @Override
    public void onMinute(PathMinute minute) {
        minutes.add(minute);
    }

    @Override
    public void onCurve(DailyCurve curve) {}

    @Override
    public void onRejected(Arrival arrival, RejectReason reason, String detail) {
        rejected.add(reason.label() + " " + arrival.minute());
    }
}
