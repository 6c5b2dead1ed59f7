package org.fepls.delivery.internal.event;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fepls.avro.Bound;
import org.fepls.avro.PairStatus;
import org.fepls.display.Mutes;
import org.fepls.display.Target;
import org.fepls.schemas.Measure;

/**
 * What the statuses of pairs and of books, and the mutes, have shown so far.
 *
 * @param levels those of each measure that has a status, or none while it has had no bound
 */
public record Statuses(Stalls stalls, BookTroubles books, Map<Measure, List<Double>> levels, Mutes mutes) {

    public Statuses(Stalls stalls, BookTroubles books) {
        this(stalls, books, new EnumMap<>(Measure.class), new Mutes());
    }

    /** Returns the stall or the recovery, if the status is the first to show one. */
    public Optional<Event> accept(Measure measure, PairStatus status) {
        List<Double> shown = status.getBounds().stream().map(Bound::getLevel).toList();
        levels.merge(measure, shown, (before, now) -> now.isEmpty() ? before : now);
        return stalls.accept(measure, status);
    }

    public List<Target> targets() {
        return Stream.concat(
                        stalls.pairsSeen().stream().map(Target::pair),
                        books.booksSeen().stream().map(Target::book))
                .toList();
    }

    /** Returns the faults that have not ended. */
    public List<Fault> faults() {
        return Stream.<Fault>concat(stalls.current().stream(), books.current().stream())
                .toList();
    }
}
