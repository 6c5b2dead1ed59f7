package org.fepls.report.run;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.report.NoForecast;
import org.fepls.report.output.TextGrid;
import org.fepls.stream.pair.Pair;

/** What a run says when it ends. */
public final class Summary {
    private static final String INDENT = "  ";

    private Summary() {}

    public static void print(Review review, PrintWriter out) {
        List<List<Assessment>> pairs = review.pairs();
        if (pairs.isEmpty()) {
            out.println(NoForecast.noDayOpened(review.rules()));
        }
        pairs.stream().limit(Review.MAX_PAIRS_IN_DETAIL).forEach(pair -> print(new PairOverview(pair, review), out));
        if (pairs.size() > Review.MAX_PAIRS_IN_DETAIL) {
            out.println("And " + Text.count(pairs.size() - Review.MAX_PAIRS_IN_DETAIL, "more pair")
                    + ", which --out writes to summary.json.");
        }
        printUnforecast(review, out);
        if (pairs.stream().filter(Summary::hasOutcomes).count() > 1) {
            out.println("All pairs:");
            Totals.of(review).print(INDENT, out);
            out.println();
        }
        printBooks(review.books(), out);
        review.results().sent().forEach(lines -> lines.print(out));
        review.results().rejections().forEach(out::println);
    }

    /** The books come last, where a terminal leaves them in view. */
    private static void printBooks(List<BookAssessment> books, PrintWriter out) {
        books.stream()
                .limit(Review.MAX_PAIRS_IN_DETAIL)
                .map(BookOverview::new)
                .forEach(book -> print(
                        "Book " + book.name() + ": " + book.headline(),
                        book.levels(),
                        book.notes(),
                        book.warnings(),
                        out));
        if (books.size() > Review.MAX_PAIRS_IN_DETAIL) {
            out.println("And " + Text.count(books.size() - Review.MAX_PAIRS_IN_DETAIL, "more book")
                    + ", which --out writes to summary.json.");
        }
    }

    private static void print(PairOverview pair, PrintWriter out) {
        print(pair.pair() + ": " + pair.headline(), pair.levels(), pair.notes(), pair.warnings(), out);
    }

    private static void print(
            String headline, TextGrid levels, List<String> notes, List<String> warnings, PrintWriter out) {
        out.println(Text.plain(headline));
        if (!levels.isEmpty()) {
            levels.print(INDENT, out);
        }
        Stream.concat(notes.stream(), warnings.stream()).forEach(note -> out.println(INDENT + Text.plain(note)));
        out.println();
    }

    /** Gives the reason for each pair without a forecast that was not shown, however many there are. */
    private static void printUnforecast(Review review, PrintWriter out) {
        review.pairs().stream()
                .skip(Review.MAX_PAIRS_IN_DETAIL)
                .filter(pair -> pair.stream()
                        .allMatch(one -> one.results().latestForecast().isEmpty()))
                .map(pair -> new PairOverview(pair, review))
                .forEach(pair -> out.println(Text.plain(pair.pair() + ": " + pair.headline())));
        unheard(review).forEach(out::println);
    }

    /** Returns a sentence for each pair whose symbols were read, but have left no result. */
    static List<String> unheard(Review review) {
        Set<String> heard =
                review.pairs().stream().map(pair -> pair.get(0).pair()).collect(Collectors.toSet());
        return review.results().symbolsRead().stream()
                .flatMap(symbol -> review.rules().pairs().involving(symbol).stream())
                .map(Pair::name)
                .filter(pair -> !heard.contains(pair))
                .distinct()
                .map(pair -> Text.plain(pair + ": " + NoForecast.noSecondBar()))
                .toList();
    }

    private static boolean hasOutcomes(List<Assessment> pair) {
        return pair.stream().anyMatch(measure -> measure.results().outcomeCount() > 0);
    }
}
