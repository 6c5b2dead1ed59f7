package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.display.MoveId;

/** Holds events for a moment, since the alerts of one move come from several topics and so not at once. */
final class Gathering {
    static final Duration TIME = Duration.ofMillis(500);

    /** While the reader is behind, the rest of a move may be further off. */
    private static final Duration LONGEST_TIME = Duration.ofSeconds(10);

    private final LongSupplier nanoClock;

    /** By move, by bad print or, for any other event, by the event itself. The oldest is first. */
    private final Map<Object, Held> held = new LinkedHashMap<>();

    private long newestSinceNanos;

    private record Held(long sinceNanos, List<NumberedEvent> arrivals) {}

    Gathering(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    void add(NumberedEvent arrival) {
        Object key = keyOf(arrival);
        if (!held.containsKey(key)) {
            newestSinceNanos = nanoClock.getAsLong();
        }
        held.computeIfAbsent(key, unused -> new Held(newestSinceNanos, new ArrayList<>()))
                .arrivals()
                .add(arrival);
    }

    private static Object keyOf(NumberedEvent arrival) {
        if (arrival.event() instanceof Alert alert) {
            return MoveId.of(alert.breach());
        }
        return arrival.event() instanceof Withdrawn withdrawn ? withdrawn.print() : arrival;
    }

    /** Removes and returns the moves that are complete, and the other events that are as old. */
    List<NumberedEvent> release(boolean isCaughtUp) {
        long latestNanos = nanoClock.getAsLong() - (isCaughtUp ? TIME : LONGEST_TIME).toNanos();
        List<NumberedEvent> released = new ArrayList<>();
        if (held.isEmpty() || isWorthWaitingForNewest(latestNanos)) {
            return released;
        }
        for (Iterator<Held> oldestFirst = held.values().iterator(); oldestFirst.hasNext(); oldestFirst.remove()) {
            Held next = oldestFirst.next();
            if (next.sinceNanos() - latestNanos > 0) {
                break;
            }
            released.addAll(next.arrivals());
        }
        return released;
    }

    /** What came in one burst should leave in one, so the oldest waits up to twice as long. */
    private boolean isWorthWaitingForNewest(long latestNanos) {
        long oldestSinceNanos = held.values().iterator().next().sinceNanos();
        return newestSinceNanos - latestNanos > 0 && latestNanos - oldestSinceNanos < TIME.toNanos();
    }

    long firstNumber() {
        return held.values().stream()
                .mapToLong(move -> move.arrivals().get(0).number())
                .filter(number -> number != NumberedEvent.NONE)
                .findFirst()
                .orElse(NumberedEvent.NONE);
    }
}
