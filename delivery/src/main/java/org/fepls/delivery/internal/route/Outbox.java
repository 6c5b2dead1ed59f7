package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.delivery.internal.event.LevelEvent;
import org.fepls.delivery.internal.source.Countdown;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.display.Target;

/** Chooses a destination's events and the times to post them: a chat is given a storm as one message. */
public final class Outbox implements Recipient {
    private static final int MOST_EVENTS = 10_000;
    private static final int LONGEST_STORM_WAIT_IN_FIRST_WAITS = 6;
    private static final Duration REMINDER_INTERVAL = Duration.ofMinutes(1);

    private final Destination destination;
    private final boolean postsBackfills;
    private final Consumer<String> remarks;
    private final InstantSource clock;
    private final TroubleSum troubleSum = new TroubleSum();
    private final QuietHold quietHold;
    private final Gathering gathering;
    private final Courier courier;
    private final Countdown quiet;
    private final Countdown nextReminder;

    /** The latest wait in units of the first, or 0 if no storm is on. */
    private int stormWaits;

    private boolean hasSeenBackfill;
    private Recipient onlooker = arrival -> {};

    public Outbox(
            Destination destination,
            boolean postsBackfills,
            RefusedEvents refused,
            Consumer<String> remarks,
            LongSupplier nanoClock,
            InstantSource clock) {
        this.destination = destination;
        this.postsBackfills = postsBackfills;
        this.remarks = remarks;
        this.clock = clock;
        quietHold = new QuietHold(destination);
        gathering = new Gathering(nanoClock);
        courier = new Courier(destination, refused, remarks, nanoClock);
        quiet = new Countdown(nanoClock);
        nextReminder = new Countdown(nanoClock);
    }

    /** Has another recipient given everything first. The place in the topics stays that of the posts. */
    public Outbox after(Recipient other) {
        onlooker = other;
        return this;
    }

    @Override
    public void accept(NumberedEvent arrival) {
        onlooker.accept(arrival);
        choose(arrival);
    }

    private void choose(NumberedEvent arrival) {
        if (!destination.wants(arrival.event())) {
            return;
        }
        if (!postsBackfills && arrival.event() instanceof LevelEvent alert && alert.isBackfill()) {
            if (!hasSeenBackfill) {
                remarks.accept(
                        "Alerts for minutes over a day old are shown but not posted. --from-beginning posts them.");
            }
            hasSeenBackfill = true;
        } else if (arrival.event() instanceof Fault fault && isSummed(fault)) {
            troubleSum.note(fault);
        } else if (!quietHold.keeps(arrival, clock.instant())) {
            send(arrival);
        }
    }

    private boolean isSummed(Fault fault) {
        return destination.troubles() == Troubles.SUMMED && fault.target().isPresent();
    }

    private void send(NumberedEvent arrival) {
        if (destination.service().isChat()) {
            gathering.add(arrival);
        } else {
            courier.add(arrival);
        }
    }

    @Override
    public boolean work(Reading reading) {
        onlooker.work(reading);
        if (reading.isCaughtUp()) {
            sumUp(reading, clock.instant());
        }
        gathering.release(reading.isCaughtUp()).forEach(courier::add);
        if (!quiet.isOver()) {
            return false;
        }
        if (courier.size() == 0) {
            stormWaits = 0;
            remind(reading);
        }
        if (courier.isDue()
                && courier.post(pairCount(reading))
                && destination.service().isChat()) {
            stormWaits = Math.max(1, Math.min(2 * stormWaits, LONGEST_STORM_WAIT_IN_FIRST_WAITS));
            quiet.start(destination.stormWait().multipliedBy(stormWaits));
        }
        return quiet.isOver() && courier.isDue();
    }

    @Override
    public long firstUnhandled() {
        return Math.min(quietHold.firstNumber(), Math.min(gathering.firstNumber(), courier.firstNumber()));
    }

    @Override
    public boolean isFull() {
        return courier.size() >= MOST_EVENTS;
    }

    @Override
    public boolean isBehind() {
        return courier.isFailing();
    }

    private void sumUp(Reading reading, Instant now) {
        if (destination.troubles() == Troubles.SUMMED) {
            List<Fault> standing = reading.faults(now)
                    .filter(this::isSummed)
                    .filter(destination::wants)
                    .toList();
            troubleSum
                    .newsOf(standing, () -> pairCount(reading), now)
                    .map(NumberedEvent::unread)
                    .ifPresent(this::choose);
        }
        if (quietHold.isDue(now)) {
            courier.add(quietHold.release(now, pairCount(reading)));
        }
    }

    private void remind(Reading reading) {
        if (destination.service().needsReminders() && reading.isCaughtUp() && nextReminder.isOver()) {
            nextReminder.start(REMINDER_INTERVAL);
            Stream<Fault> faults = reading.faults(clock.instant()).filter(fault -> !isSummed(fault));
            Stream.of(faults, troubleSum.open().stream(), destination.service().firingAlerts().stream())
                    .<Event>flatMap(events -> events)
                    .map(NumberedEvent::unread)
                    .forEach(this::choose);
        }
    }

    private int pairCount(Reading reading) {
        return (int) reading.statuses().stalls().pairsSeen().stream()
                .map(Target::pair)
                .filter(destination.filter()::covers)
                .count();
    }
}
