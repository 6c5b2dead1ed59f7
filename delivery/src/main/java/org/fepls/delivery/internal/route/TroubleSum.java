package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.fepls.delivery.internal.event.Digest;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.delivery.internal.event.Outage;
import org.jspecify.annotations.Nullable;

/** Makes one outage of the troubles of single pairs and books, which lasts while any of them does. */
final class TroubleSum {

    private static final String CAUSE = "troubles";
    private static final int LONGEST_TEXT = 900;

    /** A feed's symbols stall within seconds of each other. */
    private static final Duration TIME_TO_GATHER = Duration.ofSeconds(10);

    private static final Duration TIME_BETWEEN_SUMS = Duration.ofMinutes(15);

    /** The subjects of the troubles that began in this turn, and have not ended. */
    private final Set<String> begun = new HashSet<>();

    private Set<String> told = Set.of();
    private @Nullable Outage open;
    private @Nullable Instant dueAt;

    /** Whether a trouble has ended of which an earlier watch may have told. */
    private boolean owesEnd;

    void note(Fault fault) {
        if (!fault.isOver()) {
            begun.add(fault.subject());
        } else if (!begun.remove(fault.subject())) {
            owesEnd = true;
        }
    }

    /** Returns the sum that was last told, unless it has ended. */
    Optional<Outage> open() {
        return Optional.ofNullable(open);
    }

    /** Returns what is to be told now: the sum, if it has gained a trouble, or its end. */
    Optional<Outage> newsOf(List<Fault> standing, IntSupplier pairCount, Instant now) {
        if (standing.isEmpty()) {
            return end(now);
        }
        Set<String> subjects = standing.stream().map(Fault::subject).collect(Collectors.toSet());
        if (dueAt == null) {
            dueAt = now.plus(TIME_TO_GATHER);
        }
        if (now.isBefore(dueAt) || told.containsAll(subjects)) {
            return Optional.empty();
        }
        told = subjects;
        dueAt = now.plus(TIME_BETWEEN_SUMS);
        String words = new Digest(standing).summary(pairCount.getAsInt(), text -> text.length() <= LONGEST_TEXT);
        open = Outage.ofAll(CAUSE, now, words.replace("\n", "; "));
        return open();
    }

    private Optional<Outage> end(Instant now) {
        boolean isOwed = open != null || owesEnd;
        open = null;
        owesEnd = false;
        dueAt = null;
        told = Set.of();
        return isOwed
                ? Optional.of(
                        new Outage(Optional.empty(), CAUSE, now, "All clear: every trouble is over, or muted.", true))
                : Optional.empty();
    }
}
