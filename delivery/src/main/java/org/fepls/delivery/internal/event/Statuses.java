package org.fepls.delivery.internal.event;

import java.util.List;
import java.util.stream.Stream;
import org.fepls.display.Target;

/** What the statuses of pairs and of books have shown so far. */
public record Statuses(Stalls stalls, BookTroubles books) {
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
