package org.fepls.stream;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.fepls.avro.Holdings;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.internal.book.BookStage;
import org.jspecify.annotations.Nullable;

/** Drives the book stage in memory. Nothing can send it a past, so it keeps that of every symbol that it sees. */
final class BookDriver {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final BookStage stage;
    private final Executor thread;
    private final int batchMinutes;
    private final Supplier<Instant> clock;
    private final Map<String, List<PathMinute>> gathered = new HashMap<>();
    private @Nullable Instant latestMinute;

    /** Gives the stage so many minutes of a symbol at a time. Results do not depend on that. */
    BookDriver(BookStage stage, Executor thread, int batchMinutes, Supplier<Instant> clock) {
        this.stage = stage;
        this.thread = thread;
        this.batchMinutes = batchMinutes;
        this.clock = clock;
        latestMinute = stage.symbols().stream()
                .flatMap(symbol -> stage.passedUntil(symbol).stream())
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    void hold(Holdings change) {
        Books.flaw(change).ifPresent(flaw -> {
            throw new IllegalArgumentException("The holdings of " + change.getBook() + " are refused: " + flaw + ".");
        });
        Instant next = latestMinute == null ? Books.FROM_THE_START : latestMinute.plus(MINUTE);
        Instant time = Objects.requireNonNullElse(change.getTime(), next);
        Holdings timed = new Holdings(change.getBook(), change.getHoldings(), time, change.getReplacesAll());
        afterAllMinutes(() -> stage.accept(new BookInput.Change(timed), clock.get()));
    }

    void add(String symbol, PathMinute minute) {
        if (latestMinute == null || minute.minute().isAfter(latestMinute)) {
            latestMinute = minute.minute();
        }
        List<PathMinute> minutes = gathered.computeIfAbsent(symbol, unused -> new ArrayList<>());
        minutes.add(minute);
        if (minutes.size() >= batchMinutes) {
            handOver(symbol, minutes);
        }
    }

    void timeOut(Instant minute) {
        afterAllMinutes(() -> timeOutThoseBefore(minute, minute));
    }

    /** Lets books go on without the symbols whose history has ended long before that of the others. */
    void passOverDelisted() {
        Instant latest = latestMinute;
        if (latest != null) {
            afterAllMinutes(() -> timeOutThoseBefore(latest.minus(Books.DELISTED_AFTER), latest));
        }
    }

    void lookAhead() {
        afterAllMinutes(stage::lookAhead);
    }

    void announce() {
        afterAllMinutes(() -> stage.announce(clock.get()));
    }

    private void timeOutThoseBefore(Instant before, Instant until) {
        for (String symbol : new TreeSet<>(stage.symbols())) {
            if (stage.passedUntil(symbol).orElse(Instant.MIN).isBefore(before)) {
                stage.accept(new BookInput.TimeOut(symbol, until), clock.get());
            }
        }
    }

    private void afterAllMinutes(Runnable step) {
        gathered.forEach(this::handOver);
        thread.execute(step);
    }

    private void handOver(String symbol, List<PathMinute> minutes) {
        if (minutes.isEmpty()) {
            return;
        }
        BookInput prices = new BookInput.Prices(symbol, List.copyOf(minutes));
        Instant receivedAt = minutes.get(minutes.size() - 1).receivedAt();
        minutes.clear();
        thread.execute(() -> {
            stage.follow(symbol);
            stage.accept(prices, receivedAt);
        });
    }
}
