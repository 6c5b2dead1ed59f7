package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.Event;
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
            LongSupplier nanoClock) {
        this.destination = destination;
        this.postsBackfills = postsBackfills;
        this.remarks = remarks;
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
        } else if (destination.service().isChat()) {
            gathering.add(arrival);
        } else {
            courier.add(arrival);
        }
    }

    @Override
    public boolean work(Reading reading) {
        onlooker.work(reading);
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
        return Math.min(gathering.firstNumber(), courier.firstNumber());
    }

    @Override
    public boolean isFull() {
        return courier.size() >= MOST_EVENTS;
    }

    @Override
    public boolean isBehind() {
        return courier.isFailing();
    }

    private void remind(Reading reading) {
        if (destination.service().needsReminders() && reading.isCaughtUp() && nextReminder.isOver()) {
            nextReminder.start(REMINDER_INTERVAL);
            Stream.<Event>concat(reading.statuses().faults().stream(), reading.outages().stream())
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
