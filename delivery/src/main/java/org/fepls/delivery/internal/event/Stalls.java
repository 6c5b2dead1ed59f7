package org.fepls.delivery.internal.event;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Measure;

/**
 * Finds the moments at which a pair stalls or recovers. Each measure's topic holds the same news, and they are read at
 * different speeds, so a pair is judged by whichever measure has got furthest.
 */
public final class Stalls {
    private final SortedMap<String, Followed> pairs = new TreeMap<>();

    /** The latest stall or recovery of a pair, and the measure that has got furthest, to {@code asOf}. */
    private record Followed(Stall latest, Measure measure, Instant asOf) {}

    public Set<String> pairsSeen() {
        return Collections.unmodifiableSet(pairs.keySet());
    }

    /** Returns the stalls that have not ended, by pair. */
    public List<Stall> current() {
        return pairs.values().stream()
                .map(Followed::latest)
                .filter(stall -> !stall.isOver())
                .toList();
    }

    /** Drops a pair that is no longer monitored, and returns the end of its stall if it had one. */
    public Optional<Event> forget(String pair, Instant at) {
        return Optional.ofNullable(pairs.remove(pair))
                .map(Followed::latest)
                .filter(stall -> !stall.isOver())
                .map(stall -> new Stall(stall.status(), at));
    }

    /** Returns the stall or the recovery, if the status is the first to show one. */
    public Optional<Event> accept(Measure measure, PairStatus status) {
        Stall now = new Stall(status);
        Followed before = pairs.get(status.getPair());
        if (before == null) {
            pairs.put(status.getPair(), new Followed(now, measure, status.getUpdatedAt()));
            return now.isOver() ? Optional.empty() : Optional.of(now);
        }
        boolean isNewest = status.getUpdatedAt().isAfter(before.asOf());
        if (!isNewest && measure != before.measure()) {
            return Optional.empty();
        }
        boolean hasChanged = now.isOver() != before.latest().isOver();
        pairs.put(
                status.getPair(),
                new Followed(
                        hasChanged ? now : before.latest(), measure, isNewest ? status.getUpdatedAt() : before.asOf()));
        return hasChanged ? Optional.of(now) : Optional.empty();
    }
}
