package org.fepls.delivery.internal.route;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Roundup;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.jspecify.annotations.Nullable;

/** Keeps what comes in a destination's quiet hours, and gives it up as one event after them. */
final class QuietHold {

    private final @Nullable QuietHours hours;
    private final boolean isForChat;
    private final List<NumberedEvent> held = new ArrayList<>();
    private final Set<String> subjects = new HashSet<>();

    QuietHold(Destination destination) {
        hours = destination.quietHours();
        isForChat = destination.service().isChat();
    }

    /** Keeps the event if it has to wait, and says so. An alert of the night is kept even if it is read late. */
    boolean keeps(NumberedEvent arrival, Instant now) {
        Event event = arrival.event();
        boolean isQuiet = isQuiet(now) || (event instanceof Alert alert && isQuiet(alert.raisedAt()));
        boolean followsHeld = subjects.contains(event.subject());
        // To close an incident of the day wakes nobody, and a digest could not do it.
        if (!followsHeld && (!isQuiet || (event.isOver() && !isForChat))) {
            return false;
        }
        held.add(arrival);
        subjects.add(event.subject());
        return true;
    }

    boolean isDue(Instant now) {
        return !held.isEmpty() && !isQuiet(now);
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    /** Returns the digest, which holds the place of its first event. */
    NumberedEvent release(Instant now, int pairCount) {
        NumberedEvent digest = new NumberedEvent(
                firstNumber(),
                Roundup.of(now, held.stream().map(NumberedEvent::event).toList(), pairCount));
        held.clear();
        subjects.clear();
        return digest;
    }

    long firstNumber() {
        return held.stream().mapToLong(NumberedEvent::number).min().orElse(NumberedEvent.NONE);
    }

    private boolean isQuiet(Instant time) {
        return hours != null && hours.contain(time);
    }
}
