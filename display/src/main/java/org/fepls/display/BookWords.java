package org.fepls.display;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Contribution;
import org.fepls.avro.LossForecast;
import org.fepls.schemas.internal.book.Books;

/** What people are told of a book. */
public final class BookWords {
    private static final int HOLDINGS_NAMED = 5;
    private static final int PROBLEMS_NAMED = 5;

    private BookWords() {}

    /** Returns the contributions, the largest first, whichever their sign. */
    public static List<Contribution> largestFirst(LossForecast forecast) {
        return forecast.getContributions().stream()
                .sorted(Comparator.comparingDouble(part -> -Math.abs(part.getShare())))
                .toList();
    }

    /** Names the holdings that matter most, as in {@code BTCUSD 81%, ETHUSD 24%, XAUUSD -5%}. */
    public static String drivers(LossForecast forecast) {
        int others = forecast.getContributions().size() - HOLDINGS_NAMED;
        return largestFirst(forecast).stream()
                        .limit(HOLDINGS_NAMED)
                        .map(part -> part.getSymbol() + " " + share(part))
                        .collect(Collectors.joining(", "))
                + (others > 0 ? " and " + Text.count(others, "other") : "");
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
}
