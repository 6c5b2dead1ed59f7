package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fepls.avro.DailyCurve;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.DayStore;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.Silence;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.internal.Losses;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.state.ByteStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One symbol in the day stage: its rules, tied to their store and to the topics. */
final class TrackedSymbol implements DayListener {
    /** Keeps a record of the topic between the stages far below the broker's limit. */
    private static final int MAX_UNSENT_EVENTS = 256;

    private static final Logger LOG = LoggerFactory.getLogger(TrackedSymbol.class);
    private static final Duration LOSS_LOG_INTERVAL = Duration.ofMinutes(1);

    /** A symbol none of whose records has been believed has nothing to lose. */
    private static final Duration FORGET_UNSTARTED_AFTER = Duration.ofDays(1);

    private final String symbol;
    private final Sinks sinks;
    private final Wiring wiring;
    private final List<String> pairs;
    private final SymbolDays days;
    private final DayStore store;
    private final Consumer<TrackedSymbol> saveLater;
    private final Retellings retellings;
    private final Instant trackedSince;
    private final Gauge age;
    private final List<DayEvent> unsent = new ArrayList<>();

    /**
     * Live moments, which all symbols have in the same minute. They wait for the symbol's turn to give a sign of life, so
     * that no alert waits for them. They are not stored: the next ones soon replace any that a crash has lost.
     */
    private final List<DayEvent> deferred = new ArrayList<>(0);

    private boolean isSaved = true;

    /** Beside the other flag, so that a minute without events need not fetch the list from memory. */
    private boolean isSendDue;

    private volatile @Nullable Instant lastReceivedAt;
    /** Null unless a book holds the symbol. */
    private BookFeed.@Nullable Tap tap;

    private boolean isTimeOutOnItsWay;
    private boolean isForgettingOnItsWay;
    private @Nullable Losses unlogged;
    private Instant nextLossLogAt = Instant.MIN;

    TrackedSymbol(
            String symbol,
            ByteStore bytes,
            Sinks sinks,
            Wiring wiring,
            Retellings retellings,
            Consumer<TrackedSymbol> saveLater) {
        this.retellings = retellings;
        trackedSince = sinks.now();
        this.saveLater = saveLater;
        this.symbol = symbol;
        this.sinks = sinks;
        this.wiring = wiring;
        pairs = wiring.rules().pairs().involving(symbol).stream()
                .map(Pair::name)
                .toList();
        days = new SymbolDays(symbol, wiring.rules(), this);
        store = new DayStore(bytes, days);
        age = Gauge.builder("fepls.symbol.age", this, TrackedSymbol::ageSeconds)
                .tag("symbol", symbol)
                .baseUnit("seconds")
                .description("Time since the broker took the symbol's latest record")
                .register(wiring.meters());
    }

    void accept(Arrival arrival) {
        isTimeOutOnItsWay &= arrival.kind() != Arrival.Kind.TIME_OUT;
        days.acceptWarily(arrival);
        sendEventsIfDue();
        markChanged();
    }

    void sendMinutesTo(BookFeed.@Nullable Tap subscribed) {
        tap = subscribed;
    }

    void save() {
        sendEvents();
        store.save();
        isSaved = true;
    }

    void announce() {
        sendDeferred();
        announceProgress();
        lastReceivedAt = days.lastReceivedAt().orElse(null);
        if (unlogged != null && !sinks.now().isBefore(nextLossLogAt)) {
            LOG.warn("{} is losing minutes, {} so far: {}", symbol, unlogged.count(), unlogged.latest());
            unlogged = null;
            nextLossLogAt = sinks.now().plus(LOSS_LOG_INTERVAL);
        }
    }

    /** Out of turn, so the moments go on waiting. */
    void announceProgress() {
        days.announce();
        sendEventsIfDue();
    }

    /** Leaves nothing that the symbol's pairs have yet to hear. */
    void sendAll() {
        announce();
        sendEvents();
    }

    /** One that a listed pair or a book needs is kept, however long it is silent. */
    void forgetIfDue(Duration after, Instant now) {
        Instant dueAt = days.lastReceivedAt()
                .map(last -> last.plus(after))
                .orElseGet(() -> trackedSince.plus(FORGET_UNSTARTED_AFTER));
        if (now.isAfter(dueAt)
                && !isForgettingOnItsWay
                && tap == null
                && !wiring.rules().pairs().lists(symbol)
                && !retellings.concerns(symbol)) {
            isForgettingOnItsWay = true;
            sinks.forget(symbol);
        }
    }

    void noteSilence(Silence silence, Instant now) {
        if (days.noteSilence(silence, now)) {
            sendEventsIfDue();
            markChanged();
        }
    }

    void timeOutIfDue(Silence silence, Instant now) {
        days.dueTimeOut(silence, now).ifPresent(minute -> sendTimeOut(minute, now));
    }

    void endWaitIfDue(Instant now) {
        days.dueEndOfWait(now).ifPresent(minute -> sendTimeOut(minute, now));
    }

    /** Peaks that still wait belong to an aborted transaction. */
    void close() {
        unsent.clear();
        deferred.clear();
        wiring.meters().remove(age);
    }

    /** Nobody can read a peak before the commit, so it waits for that or for another event, and shares its record. */
    @Override
    public void onEvent(DayEvent event) {
        if (event instanceof DayEvent.Moment && wiring.rules().measures().outlooks() == OutlookScope.LIVE) {
            deferred.add(event);
            return;
        }
        if (event instanceof DayEvent.Closed) {
            sendDeferred();
        }
        unsent.add(event);
        boolean canWait = event instanceof DayEvent.Peak || event instanceof DayEvent.Moment;
        isSendDue |= !canWait || unsent.size() >= MAX_UNSENT_EVENTS;
    }

    @Override
    public void onMinute(PathMinute minute) {
        if (tap != null) {
            tap.add(minute);
        }
    }

    @Override
    public void onCurve(DailyCurve curve) {
        sinks.publish(Topic.DAILY_CURVES, symbol, curve);
    }

    @Override
    public void onRejected(Arrival arrival, RejectReason reason, String detail) {
        sinks.reject(symbol.getBytes(UTF_8), arrival.original(), reason, detail);
    }

    @Override
    public void onLost(Losses losses) {
        unlogged = losses;
    }

    @Override
    public void onRepeat() {
        wiring.counters().repeats().increment();
    }

    @Override
    public void onOutOfHours() {
        wiring.counters().outOfHours().increment();
    }

    /** The heartbeat goes through the input, so that reprocessing meets it at the same place. */
    private void sendTimeOut(Instant minute, Instant now) {
        if (!isTimeOutOnItsWay) {
            isTimeOutOnItsWay = true;
            sinks.timeOut(symbol, minute, now);
        }
    }

    private void sendDeferred() {
        isSendDue |= unsent.addAll(deferred);
        deferred.clear();
    }

    private void sendEventsIfDue() {
        if (isSendDue) {
            sendEvents();
        }
    }

    private void sendEvents() {
        if (!unsent.isEmpty()) {
            byte[] value = new SymbolEvents(symbol, unsent).toBytes();
            unsent.clear();
            isSendDue = false;
            for (String pair : pairs) {
                if (!retellings.withholds(symbol, pair)) {
                    sinks.passToPairStage(pair, value);
                }
            }
        }
    }

    private void markChanged() {
        if (isSaved) {
            isSaved = false;
            saveLater.accept(this);
        }
    }

    private double ageSeconds() {
        Instant received = lastReceivedAt;
        return received == null
                ? Double.NaN
                : Duration.between(received, Instant.now()).toMillis() / 1e3;
    }
}
