package org.fepls.stream.day;

import java.time.Duration;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fepls.schemas.InputLimits;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a symbol's stamps to believe. A record that skips minutes may have a wrong one, so it waits until the
 * symbol's time gets there. docs/silence.md gives the rule with examples.
 */
final class Sequencer {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    /** Under a minute, so that a feed's stamp that is one minute ahead shows. */
    private static final long DELAY_JITTER_SECONDS = 45;

    private static final long JUST_HAPPENED_SECONDS = 150;

    /** A producer that is sending a backlog has sent its next record within the first, and any feed within the second. */
    private static final Duration BACKLOG_WAIT = Duration.ofSeconds(10);

    private static final Duration FEED_WAIT = Duration.ofSeconds(90);

    /** More than a shuffled day is likely to need. */
    private static final int MAX_WAITING = 32;

    private final TradingHours hours;
    private final Discards discards;
    private final Consumer<Arrival> next;

    private final NavigableMap<Instant, Arrival> waiting = new TreeMap<>();

    /** Whether the symbol has gone on before the first that waits, since that came. */
    private boolean isPassedOver;

    /** The latest record that was believed. */
    private @Nullable Heard latest;

    Sequencer(TradingHours hours, Discards discards, Consumer<Arrival> next) {
        this.hours = hours;
        this.discards = discards;
        this.next = next;
    }

    /** Takes a record. Unless it is wary, it doubts only the first one and a leap of weeks. */
    void accept(Arrival arrival, boolean isWary) {
        Heard before = latest;
        boolean isConfirmed = !waiting.isEmpty() && settleWaiting(arrival);
        if (isConfirmed || isBelievable(arrival, isWary)) {
            believe(arrival);
        } else {
            hold(arrival);
        }
        if (!waiting.isEmpty() && !Objects.equals(before, latest)) {
            rejectThoseOfDaysAfter(arrival);
        }
    }

    /** Returns the symbol's time, if its last record has waited for so long that no other is about to contradict it. */
    Optional<Instant> timeIfWaitIsOver(Instant now) {
        if (waiting.isEmpty() || isPassedOver || latest == null) {
            return Optional.empty();
        }
        Arrival last = waiting.firstEntry().getValue();
        boolean isBacklog = latest.delaySeconds() > JUST_HAPPENED_SECONDS
                && last.receivedAt().isBefore(latest.receivedAt().plus(BACKLOG_WAIT));
        Duration wait = isBacklog ? BACKLOG_WAIT : FEED_WAIT;
        return isFar(last) || now.isBefore(last.receivedAt().plus(wait))
                ? Optional.empty()
                : Optional.of(latest.minute());
    }

    void endWaitIfOver(Instant now) {
        timeIfWaitIsOver(now).ifPresent(unused -> believeFirst());
    }

    /** Carries on from a release that held one record at most. */
    void resume(@Nullable Heard heard, @Nullable Arrival held) {
        latest = heard;
        if (held != null) {
            waiting.put(held.minute(), held);
        }
    }

    void writeTo(StateWriter out) {
        out.list(waiting.values(), Arrival::writeTo).flag(isPassedOver).optional(latest, Heard::writeTo);
    }

    void readFrom(StateReader in) {
        in.list(Arrival::readFrom).forEach(held -> waiting.put(held.minute(), held));
        isPassedOver = in.flag();
        latest = in.optional(Heard::readFrom);
    }

    /** Lets through those that the arrival has got past, and tells whether it and the last one confirm each other. */
    private boolean settleWaiting(Arrival arrival) {
        while (!waiting.isEmpty() && waiting.firstKey().isBefore(arrival.minute())) {
            believeFirst();
        }
        Arrival twin = waiting.get(arrival.minute());
        if (twin == null) {
            return false;
        }
        if (twin.hasChange() && arrival.hasChange()) {
            waiting.remove(twin.minute());
            discards.dropTwin(
                    twin, arrival.value(), RejectReason.STRAY, "it came early, and the minute's own bar followed");
            return false;
        }
        if (isPassedOver || (isFar(twin) && !arrival.hasChange())) {
            return false;
        }
        believeFirst();
        return true;
    }

    private boolean isBelievable(Arrival arrival, boolean isWary) {
        return latest != null
                && (!arrival.isAheadOf(latest.minute(), isWary ? MINUTE : InputLimits.MAX_LEAP)
                        || isBorneOutByClock(arrival, latest));
    }

    /** It is if it is as late as the record before, or if it has just happened and no backlog is coming in. */
    private static boolean isBorneOutByClock(Arrival arrival, Heard before) {
        long delaySeconds = Heard.of(arrival).delaySeconds();
        return Math.abs(delaySeconds - before.delaySeconds()) <= DELAY_JITTER_SECONDS
                || (delaySeconds >= -DELAY_JITTER_SECONDS
                        && delaySeconds <= JUST_HAPPENED_SECONDS
                        && arrival.receivedAt().isAfter(before.receivedAt().plus(FEED_WAIT)));
    }

    /** To believe such a record wrongly would shut the symbol out for weeks, so silence does not bear it out. */
    private boolean isFar(Arrival arrival) {
        return latest == null || arrival.isAheadOf(latest.minute(), InputLimits.MAX_LEAP);
    }

    private void hold(Arrival arrival) {
        waiting.merge(arrival.minute(), arrival, (twin, same) -> twin.hasChange() ? twin : same);
        isPassedOver = false;
        if (waiting.size() > MAX_WAITING) {
            rejectThoseOfDaysAfter(arrival);
            while (!waiting.isEmpty()) {
                believeFirst();
            }
        }
    }

    private void believeFirst() {
        believe(waiting.pollFirstEntry().getValue());
    }

    private void believe(Arrival arrival) {
        if (latest == null || arrival.minute().isAfter(latest.minute())) {
            latest = Heard.of(arrival);
            isPassedOver = true;
        }
        next.accept(arrival);
    }

    /** The minutes of a day come in any order, but days do not. */
    private void rejectThoseOfDaysAfter(Arrival arrival) {
        Instant dayEnd = hours.sessionAt(arrival.minute()).end();
        while (!waiting.isEmpty()
                && !waiting.lastKey().isBefore(dayEnd)
                && waiting.lastEntry().getValue().isAheadOf(arrival.minute(), MINUTE)) {
            discards.reject(
                    waiting.pollLastEntry().getValue(),
                    RejectReason.STRAY,
                    "the symbol goes on at " + arrival.minute());
        }
    }
}
