package org.fepls.display;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Contribution;
import org.fepls.avro.StalePrice;
import org.fepls.schemas.internal.book.Books;

/** What people are told of a book. */
public final class BookWords {
    private static final int HOLDINGS_NAMED = 5;
    private static final int PROBLEMS_NAMED = 5;
    private static final int SYMBOLS_NAMED = 3;

    private BookWords() {}

    /** Returns the contributions, the largest first, whichever their sign. */
    public static List<Contribution> largestFirst(List<Contribution> parts) {
        return parts.stream()
                .sorted(Comparator.comparingDouble(part -> -Math.abs(part.getShare())))
                .toList();
    }

    /** Names the holdings that matter most, as in {@code BTCUSD 81%, ETHUSD 24%, XAUUSD -5%}. */
    public static String drivers(List<Contribution> parts) {
        return listed(largestFirst(parts), HOLDINGS_NAMED, part -> part.getSymbol() + " " + share(part));
    }

    public static String share(Contribution part) {
        return Math.round(100 * part.getShare()) + "%";
    }

    /** Returns the first few of a book's problems. */
    public static List<String> fewOf(List<String> problems) {
        Stream<String> rest = problems.size() > PROBLEMS_NAMED
                ? Stream.of("And " + Text.count(problems.size() - PROBLEMS_NAMED, "more holding") + " like these.")
                : Stream.empty();
        return Stream.concat(problems.stream().limit(PROBLEMS_NAMED), rest).toList();
    }

    /** Returns the first of a book's problems, and counts the others. */
    public static String firstOf(List<String> problems) {
        return problems.get(0) + (problems.size() > 1 ? " And " + (problems.size() - 1) + " more." : "");
    }

    /** Names the first few old prices, as in {@code XAUUSD from 2024-06-21 20:59 UTC}. */
    public static String stale(List<StalePrice> prices) {
        return listed(prices, SYMBOLS_NAMED, price -> price.getSymbol() + " from " + Text.minute(price.getMinute()));
    }

    /** Tells whether the book cannot open, or cannot make a trade, until a symbol that is new to it has prices. */
    public static boolean awaitsFirstPrices(BookStatus status) {
        if (status.getState() == BookState.WARMING_UP && status.getDay() == null) {
            return !status.getWaitingFor().isEmpty();
        }
        Set<String> held = status.getHoldings().stream()
                .flatMap(holding -> Books.symbols(holding).stream())
                .collect(Collectors.toSet());
        return !status.getProblems().isEmpty() && !held.containsAll(status.getWaitingFor());
    }

    /** Names the first few symbols that hold the book up. */
    public static String awaited(BookStatus status) {
        return listed(status.getWaitingFor(), SYMBOLS_NAMED, symbol -> symbol);
    }

    /** Says why a book has no bound. */
    public static String noForecast(BookStatus status) {
        return status.getState() == BookState.EMPTY
                ? "no forecast, because it holds nothing."
                : "no forecast yet. It needs " + Text.count(status.getSampleNeeded() + 1L, "usable day")
                        + " on which its holdings had prices. Give it a longer history.";
    }

    /** Returns a sentence for each holding whose prices ended long before the book's last minute. */
    public static List<String> endedPrices(BookStatus status) {
        return status.getStale().stream()
                .filter(price -> price.getMinute().plus(Books.DELISTED_AFTER).isBefore(status.getLastMinute()))
                .map(price -> price.getSymbol() + " ends at " + Text.minute(price.getMinute())
                        + ", and stands at its last price from then on.")
                .toList();
    }

    private static <T> String listed(List<T> items, int most, Function<T, String> words) {
        return items.stream().limit(most).map(words).collect(Collectors.joining(", "))
                + (items.size() > most ? " and " + Text.count(items.size() - most, "other") : "");
    }
}
