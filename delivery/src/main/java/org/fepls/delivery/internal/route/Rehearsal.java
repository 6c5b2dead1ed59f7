package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.fepls.delivery.internal.event.Digest;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.LevelEvent;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.display.SentLine;
import org.fepls.display.Target;

/** Chooses and words a destination's alerts as its {@link Outbox} does, on the market's clock and with no post. */
public final class Rehearsal {

    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Destination destination;
    private final int pairCount;
    private final QuietHold quietHold;
    private final List<SentLine> lines = new ArrayList<>();
    private Instant now = Instant.MIN;

    private Rehearsal(Destination destination, int pairCount) {
        this.destination = destination;
        this.pairCount = pairCount;
        quietHold = new QuietHold(destination);
    }

    /** Returns what the destination is sent of a history's events, which come by the start of their bar. */
    public static List<SentLine> of(
            Destination destination, SortedMap<Instant, List<LevelEvent>> history, int pairCount) {
        Rehearsal rehearsal = new Rehearsal(destination, pairCount);
        history.forEach(rehearsal::play);
        rehearsal.waitUntil(Instant.MAX);
        return rehearsal.lines;
    }

    /** A chat has a line for each move, and any other service is posted each event. */
    private void play(Instant minute, List<LevelEvent> events) {
        waitUntil(minute.plus(MINUTE));
        Map<Target, List<Event>> due = new LinkedHashMap<>();
        for (Event event : events) {
            if (destination.wants(event) && !quietHold.keeps(NumberedEvent.unread(event), now)) {
                due.computeIfAbsent(event.target().orElseThrow(), unused -> new ArrayList<>())
                        .add(event);
            }
        }
        due.forEach((target, own) -> (destination.service().isChat()
                        ? new Digest(own).lines().stream()
                        : own.stream().map(Event::text))
                .forEach(text -> lines.add(new SentLine(minute, target.name(), text))));
    }

    private void waitUntil(Instant time) {
        while (!quietHold.isEmpty() && now.isBefore(time)) {
            now = now.plus(MINUTE);
            if (quietHold.isDue(now)) {
                lines.add(new SentLine(
                        now, "", quietHold.release(now, pairCount).event().text()));
            }
        }
        now = time;
    }
}
