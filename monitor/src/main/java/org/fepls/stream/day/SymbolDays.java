package org.fepls.stream.day;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import org.fepls.estimator.internal.PrintJudge;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Period;
import org.fepls.stream.Rules;
import org.jspecify.annotations.Nullable;

/**
 * The day rules: turns one symbol's records into peaks and closed periods. Its time is its own, never the clock's. A
 * sound record goes through the {@link Sequencer}, which believes its stamp, and then through the {@link PeriodCutter}
 * onto the {@link PricePath}.
 */
public final class SymbolDays {
    private static final Instant EARLIEST_MINUTE = Instant.parse("1800-01-01T00:00:00Z");

    final DayRules rules;
    final Discards discards;
    final Sequencer sequencer;
    final SuspectWait suspects;

    /** Null until a record has been believed. */
    @Nullable
    PeriodCutter cutter;

    private final DayListener listener;

    /** Whether another symbol's hours wait for this one's, so that its silence has to end them too. */
    private final boolean isCovariateOfAnother;

    public SymbolDays(String symbol, Rules rules, DayListener listener) {
        TradingHours hours = rules.calendars().of(symbol);
        this.rules = new DayRules(
                symbol,
                hours,
                rules.measures().monitored(),
                rules.minReturnsPerDay(),
                rules.screening(),
                rules.measures().outlooks());
        this.listener = listener;
        isCovariateOfAnother = rules.isCovariateOfAnother(symbol);
        discards = new Discards(symbol, listener);
        sequencer = new Sequencer(hours, discards, this::take);
        suspects = new SuspectWait(
                () -> requireNonNull(cutter).path.badPrints().copyOfJudge(),
                arrival -> requireNonNull(cutter).accept(arrival));
    }

    /** Takes a record of a source whose stamps are in order or nearly so, such as a sorted file. */
    public void accept(Arrival arrival) {
        accept(arrival, false);
    }

    /** Takes a record of any producer. One that skips minutes waits until the next record or the clock bears it out. */
    public void acceptWarily(Arrival arrival) {
        accept(arrival, true);
    }

    /** Sends a sign of life, if the symbol has been heard from since the last one. */
    public void announce() {
        if (cutter != null) {
            cutter.announceIfChanged();
        }
    }

    /** Asks for an outlook from the end of the latest minute, whether or not one is due there. */
    public void lookAhead() {
        if (cutter != null) {
            cutter.moments.tellOfPresent();
        }
    }

    /** Returns when the broker took the symbol's latest minute. */
    public Optional<Instant> lastReceivedAt() {
        return Optional.ofNullable(cutter).map(started -> started.feed.heard.receivedAt());
    }

    /** Declares the symbol silent if it has been for long enough, and tells whether this call did. */
    public boolean noteSilence(Silence silence, Instant now) {
        if (cutter == null
                || cutter.feed.isSilent
                || !silence.hasStalled(cutter.feed, cutter.awaited(Period.DAY), now)) {
            return false;
        }
        cutter.feed.isSilent = true;
        cutter.announce();
        return true;
    }

    /** Returns the minute of the time-out that would sum up the period of a silent symbol, if one is due. */
    public Optional<Instant> dueTimeOut(Silence silence, Instant now) {
        if (cutter == null) {
            return Optional.empty();
        }
        Instant end = cutter.awaited(isCovariateOfAnother && cutter.hasHours() ? Period.HOUR : Period.DAY)
                .end();
        return silence.isOverdue(cutter.feed, end, now) ? Optional.of(end) : Optional.empty();
    }

    /** Returns the minute of the time-out that would end the wait of a record that skipped minutes, if one is due. */
    public Optional<Instant> dueEndOfWait(Instant now) {
        return sequencer.timeIfWaitIsOver(now);
    }

    PeriodCutter start(PricePath path, FeedState feed) {
        cutter = new PeriodCutter(rules, listener, discards, path, feed);
        return cutter;
    }

    private void accept(Arrival arrival, boolean isWary) {
        if (!isSound(arrival)) {
            return;
        }
        if (arrival.kind() != Arrival.Kind.TIME_OUT) {
            sequencer.accept(arrival, isWary);
        } else if (cutter != null) {
            timeOut(cutter, arrival);
        }
    }

    /** One that is sent to end a wait has the symbol's own time, and so does nothing more. */
    private void timeOut(PeriodCutter started, Arrival timeOut) {
        sequencer.endWaitIfOver(timeOut.receivedAt());
        if (timeOut.minute().isAfter(suspects.held == null ? started.path.time() : suspects.held.minute())) {
            suspects.release();
            started.timeOut(timeOut.minute());
        }
    }

    private boolean isSound(Arrival arrival) {
        double size = Math.max(Math.abs(arrival.value()), Math.abs(arrival.change() - arrival.value()));
        if (!(size <= InputLimits.MAX_LOG_RETURN)) {
            discards.reject(
                    arrival, RejectReason.NOT_FINITE, arrival.change() + " is not the log of a ratio of finite prices");
        } else if (arrival.isAheadOf(arrival.receivedAt(), InputLimits.MAX_AHEAD_OF_BROKER)) {
            discards.reject(arrival, RejectReason.FUTURE, "the broker took it at " + arrival.receivedAt());
        } else if (arrival.minute().isBefore(EARLIEST_MINUTE)) {
            discards.reject(arrival, RejectReason.STRAY, "it is before " + EARLIEST_MINUTE);
        } else {
            return true;
        }
        return false;
    }

    private void take(Arrival believed) {
        PeriodCutter started = cutter == null ? startAt(Heard.of(believed)) : cutter;
        boolean dropsBadTicks = rules.screening().badTicks() == Screening.BadTicks.DROP;
        if ((dropsBadTicks || suspects.held != null) && !believed.minute().isBefore(started.path.time())) {
            suspects.accept(believed);
        } else {
            started.accept(believed);
        }
    }

    private PeriodCutter startAt(Heard first) {
        DayBars day = new DayBars(rules.hours().sessionAt(first.minute()));
        PricePath path = new PricePath(first.minute(), day, new BadPrints(new PrintJudge(), -1), null);
        PeriodCutter started = start(path, new FeedState(first));
        started.announce();
        return started;
    }
}
