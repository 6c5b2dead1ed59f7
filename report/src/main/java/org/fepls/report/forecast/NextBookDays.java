package org.fepls.report.forecast;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossForecast;
import org.fepls.avro.Outlook;
import org.fepls.display.BookWords;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.Backtest;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.TradingHours;
import org.jspecify.annotations.Nullable;

/** Carries the books of a backtest on to their next usual day, and tries trades on them there. */
final class NextBookDays {
    private final Rules rules;
    private final WhatIf whatIf;
    private final Map<String, Instant> lastMinutes;
    private final Map<String, Outlook> outlooks = new ConcurrentHashMap<>();
    private final Set<String> inMidDay = new HashSet<>();
    private final Map<String, BookStatus> statuses = new ConcurrentSkipListMap<>();
    private final Map<String, Instant> starts = new ConcurrentHashMap<>();
    private final Map<String, LossForecast> openings = new ConcurrentHashMap<>();
    private final Map<String, LossForecast> tried = new ConcurrentHashMap<>();

    /** By book and symbol, the holdings that have no time, and that no later row replaces. */
    private final Map<String, Map<String, Holding>> untimed = new HashMap<>();

    private final Set<String> unchanged = new HashSet<>();
    private final List<String> remarks = new ArrayList<>();

    /** Takes the map in which the caller keeps each symbol's last minute. */
    NextBookDays(Rules rules, WhatIf whatIf, Map<String, Instant> lastMinutes) {
        this.lastMinutes = lastMinutes;
        this.rules = rules;
        this.whatIf = whatIf;
    }

    /** Takes a book's changes in time order. */
    void note(Holdings change) {
        Map<String, Holding> own = untimed.computeIfAbsent(change.getBook(), unused -> new HashMap<>());
        for (Holding holding : change.getHoldings()) {
            own.compute(
                    holding.getSymbol(),
                    (symbol, earlier) -> Books.FROM_THE_START.equals(change.getTime()) ? holding : null);
        }
    }

    void add(SpecificRecord record) {
        if (record instanceof BookStatus status) {
            statuses.put(status.getBook(), status);
        } else if (record instanceof Outlook outlook && outlook.getMeasure().equals(Books.MEASURE)) {
            outlooks.put(outlook.getPair(), outlook);
        } else if (record instanceof LossForecast forecast
                && forecast.getStart().equals(starts.get(forecast.getBook()))) {
            if (forecast.getTradedAt() == null) {
                openings.put(forecast.getBook(), forecast);
            } else if (forecast.getTradedAt().equals(afterStart(forecast.getStart()))) {
                tried.put(forecast.getBook(), forecast);
            }
        }
    }

    /** Opens each book's next day, the earliest first. The backtest must have finished, and is to finish again. */
    void open(Backtest backtest, Function<String, TradingWeek> weeks) {
        List<BookStatus> books = statuses.values().stream()
                .filter(book -> !book.getHoldings().isEmpty())
                .toList();
        Map<Instant, List<BookStatus>> byStart = new TreeMap<>();
        for (BookStatus book : books) {
            Instant start = nextStart(book, weeks);
            List<Holding> held = asWritten(book);
            if (!held.equals(book.getHoldings())) {
                backtest.hold(new Holdings(book.getBook(), held, start, false));
            }
            starts.put(book.getBook(), start);
            byStart.computeIfAbsent(start, unused -> new ArrayList<>()).add(book);
            if (endsInMidDay(book, weeks)) {
                inMidDay.add(book.getBook());
            }
            if (whatIf.changesNothingIn(book.getBook(), held)) {
                unchanged.add(book.getBook());
            }
            BookWords.fewOf(BookWords.endedPrices(book)).forEach(remark -> remarks.add(book.getBook() + ": " + remark));
        }
        byStart.forEach((start, due) -> {
            backtest.skipBooksTo(
                    due.stream()
                            .map(book -> book.getHoldings().get(0).getSymbol())
                            .toList(),
                    start);
            due.stream()
                    .map(book -> new Holdings(book.getBook(), whatIf.of(book.getBook()), afterStart(start), false))
                    .forEach(backtest::hold);
        });
    }

    List<NextLoss> forecasts(Function<LossForecast, List<LongerBound>> longer) {
        return new TreeMap<>(openings)
                .values().stream()
                        .map(opening -> new NextLoss(
                                opening,
                                after(opening),
                                inMidDay.contains(opening.getBook()) ? outlooks.get(opening.getBook()) : null,
                                longer.apply(opening)))
                        .toList();
    }

    List<String> remarks() {
        List<String> all = new ArrayList<>(remarks);
        statuses.forEach((book, status) -> {
            LossForecast opening = openings.get(book);
            LossForecast after = opening == null ? null : after(opening);
            List<String> own = new ArrayList<>();
            if (opening == null || (after == null && !whatIf.of(book).isEmpty())) {
                own.add((opening == null ? "" : "with --what-if, ") + BookWords.noForecast(status));
            }
            own.addAll(BookWords.fewOf(
                    opening == null ? status.getProblems() : (after == null ? opening : after).getProblems()));
            own.forEach(remark -> all.add(book + ": " + remark));
        });
        return all;
    }

    /** A quantity without a time is what is held today, though the book has multiplied it by the history's splits. */
    private List<Holding> asWritten(BookStatus book) {
        Map<String, Holding> own = untimed.getOrDefault(book.getBook(), Map.of());
        return book.getHoldings().stream()
                .map(held -> own.getOrDefault(held.getSymbol(), held))
                .toList();
    }

    /** Trades that change nothing lead to no forecast of their own. */
    private @Nullable LossForecast after(LossForecast opening) {
        return unchanged.contains(opening.getBook()) ? opening : tried.get(opening.getBook());
    }

    /** Returns the start of the book's first day in which one of its holdings usually trades. */
    private Instant nextStart(BookStatus book, Function<String, TradingWeek> weeks) {
        List<String> symbols =
                book.getHoldings().stream().map(Holding::getSymbol).toList();
        Instant last = Stream.concat(symbols.stream().map(lastMinutes::get), Stream.of(book.getLastMinute()))
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        TradingHours hours = rules.calendars().of(book.getBook());
        Session day = hours.sessionAt(symbols.stream()
                .map(symbol -> weeks.apply(symbol).nextStart(Period.DAY, last))
                .min(Comparator.naturalOrder())
                .orElseThrow());
        return (day.start().isAfter(last) ? day : hours.sessionAt(day.end())).start();
    }

    private static boolean endsInMidDay(BookStatus book, Function<String, TradingWeek> weeks) {
        Instant last = book.getLastMinute();
        return last != null
                && book.getHoldings().stream()
                        .anyMatch(holding -> weeks.apply(holding.getSymbol()).isInMidDay(last));
    }

    private static Instant afterStart(Instant start) {
        return start.plus(Duration.ofMinutes(1));
    }
}
