package org.fepls.dashboard;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Outlook;
import org.jspecify.annotations.Nullable;

/** The latest status of one book, and its day so far. The board guards it. */
final class FollowedBook {
    private @Nullable BookStatus status;
    private @Nullable LossOutcome outcome;
    private final Map<Integer, StatusRow.Place> places = new HashMap<>();
    private StatusRow.@Nullable Place latestPlace;
    private @Nullable ProfitPath path;
    private @Nullable BookLine line;
    private long version;

    /**
     * The book's latest day.
     *
     * @param alertBounds what its alerts went by, oldest first
     * @param alerts the highest of each move, newest first, without those that were withdrawn
     */
    record Today(
            BookStatus status,
            List<ProfitPath.Point> path,
            List<ProfitPath.Step> alertBounds,
            List<LossBreach> alerts,
            List<Outlook> outlooks) {}

    /** Takes in a status that was read later. From another partition, it may have been written earlier. */
    void update(BookStatus read, StatusRow.Place place, long newVersion) {
        places.put(place.partition(), place);
        if (latestPlace != null
                && place.partition() != latestPlace.partition()
                && place.writtenAt().isBefore(latestPlace.writtenAt())) {
            return;
        }
        status = read;
        latestPlace = place;
        line = null;
        version = newVersion;
        if (path == null || !path.isOfDay(read)) {
            path = read.getStart() == null ? null : new ProfitPath(read.getStart(), read.getEnd());
        }
        if (path != null) {
            path.add(read);
        }
    }

    /** It may come before the book's status, which another topic holds. */
    void update(LossOutcome read, long newVersion) {
        outcome = read;
        line = null;
        version = newVersion;
    }

    boolean hasStatus() {
        return status != null;
    }

    BookStatus status() {
        return requireNonNull(status);
    }

    long version() {
        return version;
    }

    /** Returns the partitions that have held the book, newest first. */
    List<StatusRow.Place> places() {
        return places.values().stream()
                .sorted(Comparator.comparing(StatusRow.Place::writtenAt).reversed())
                .toList();
    }

    /** Is worded when the first browser asks, and once for them all. */
    BookLine line() {
        if (line == null) {
            line = BookLine.of(status(), lastAlertBounds());
        }
        return line;
    }

    /** Picks the day's alerts from those of all books. */
    Today today(List<LossBreach> standing, List<Outlook> outlooks) {
        List<LossBreach> alerts = standing.stream()
                .filter(alert -> alert.getBook().equals(status().getBook())
                        && alert.getDay().equals(status().getDay()))
                .toList();
        return new Today(status(), path == null ? List.of() : path.points(), steps(), alerts, outlooks);
    }

    /** A closed book's status has no bounds. If those of its day have been compacted away, the outcome has the first. */
    private List<ProfitPath.Step> steps() {
        if (path != null && !path.steps().isEmpty()) {
            return path.steps();
        }
        return outcome != null && outcome.getDay().equals(status().getDay())
                ? List.of(new ProfitPath.Step(outcome.getStart(), outcome.getBounds()))
                : List.of();
    }

    private List<Bound> lastAlertBounds() {
        List<ProfitPath.Step> steps = steps();
        return steps.isEmpty() ? List.of() : steps.get(steps.size() - 1).bounds();
    }
}
