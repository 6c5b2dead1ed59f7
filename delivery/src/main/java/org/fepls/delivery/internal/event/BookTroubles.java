package org.fepls.delivery.internal.event;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.display.BookWords;

/** Finds the moments at which a book's trouble begins, grows or ends. */
public final class BookTroubles {
    private final Duration patience;
    private final Set<String> seen = new HashSet<>();
    private final Map<String, BookTrouble> standing = new TreeMap<>();
    private final Map<String, Outage> waiting = new TreeMap<>();

    /** A book may wait so long for a new symbol's prices before that is an outage. */
    public BookTroubles(Duration patience) {
        this.patience = patience;
    }

    /** Returns the trouble or its end, if the status is the first to show it. */
    public Optional<Event> accept(BookStatus status) {
        String book = status.getBook();
        seen.add(book);
        if (BookWords.awaitsFirstPrices(status)) {
            Outage before = waiting.get(book);
            waiting.put(book, Outage.ofWaiting(status, before == null ? status.getUpdatedAt() : before.at()));
            return Optional.empty();
        }
        waiting.remove(book);
        BookTrouble now = new BookTrouble(status);
        BookTrouble told = standing.get(book);
        boolean isWorthTelling = told == null ? !now.isOver() : now.addsTo(told);
        // Between two days a status knows of no forecast, and so of none of its problems.
        if (!isWorthTelling
                || (isBetweenDays(status)
                        && (told != null || status.getProblems().isEmpty()))) {
            return Optional.empty();
        }
        if (now.isOver()) {
            standing.remove(book);
        } else {
            standing.put(book, now);
        }
        return Optional.of(now);
    }

    /** Returns an outage for each book that has waited too long for a new symbol. */
    public List<Outage> outages(Instant now) {
        return waiting.values().stream()
                .filter(outage -> outage.at().plus(patience).isBefore(now))
                .toList();
    }

    /** Returns the troubles that have not ended, by book. */
    public List<BookTrouble> current() {
        return List.copyOf(standing.values());
    }

    Set<String> booksSeen() {
        return seen;
    }

    private static boolean isBetweenDays(BookStatus status) {
        return status.getState() == BookState.CLOSED
                || (status.getState() == BookState.WARMING_UP && status.getDay() == null);
    }
}
