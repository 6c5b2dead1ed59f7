package org.fepls.delivery.internal.route;

import java.time.InstantSource;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.display.Mutes;

/** Keeps the events of muted pairs and books from a recipient. A trouble that outlasts its mute is told then. */
public final class Muffler implements Recipient {

    private final Recipient recipient;
    private final Mutes mutes;
    private final InstantSource clock;
    private final Map<String, Fault> untold = new LinkedHashMap<>();
    private final Set<String> told = new HashSet<>();

    public Muffler(Recipient recipient, Mutes mutes, InstantSource clock) {
        this.recipient = recipient;
        this.mutes = mutes;
        this.clock = clock;
    }

    @Override
    public void accept(NumberedEvent arrival) {
        if (passes(arrival.event())) {
            recipient.accept(arrival);
        }
    }

    @Override
    public boolean work(Reading reading) {
        List.copyOf(untold.values()).forEach(fault -> accept(NumberedEvent.unread(fault)));
        return recipient.work(reading);
    }

    @Override
    public long firstUnhandled() {
        return recipient.firstUnhandled();
    }

    @Override
    public boolean isFull() {
        return recipient.isFull();
    }

    @Override
    public boolean isBehind() {
        return recipient.isBehind();
    }

    private boolean passes(Event event) {
        if (event instanceof Fault fault) {
            return passesFault(fault);
        }
        if (event instanceof Withdrawn withdrawn) {
            Alert alert = withdrawn.alert();
            return alert == null || !alert.isMutedBy(mutes, alert.raisedAt());
        }
        return !(event instanceof Alert alert
                && (alert.isMutedBy(mutes, alert.raisedAt()) || alert.isMutedBy(mutes, clock.instant())));
    }

    /** Whoever has been told of a trouble hears of its end, so that no incident stays open. */
    private boolean passesFault(Fault fault) {
        if (fault.isOver()) {
            boolean wasUntold = untold.remove(fault.subject()) != null;
            return told.remove(fault.subject()) || !wasUntold;
        }
        if (fault.isMutedBy(mutes, clock.instant())) {
            untold.put(fault.subject(), fault);
            return false;
        }
        untold.remove(fault.subject());
        told.add(fault.subject());
        return true;
    }
}
