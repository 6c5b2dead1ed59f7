package org.fepls.delivery.internal.event;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.fepls.display.Target;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.book.Books;

/** About how many lines a month a filter takes, if each level is passed as often as it says. */
public record Expectation(Monitored monitored, Filter filter) {

    /** Between those of a market that never shuts and one that shuts at weekends. */
    private static final double DAYS_A_MONTH = 25;

    /** A move that has passed one level may go on to pass another. */
    private static final double LINES_OF_A_MOVE = 1.1;

    /** Says what to expect of the known pairs and books, or else of each one. */
    public String words(List<Target> known) {
        List<Target> covered = known.stream().filter(filter::covers).toList();
        long books = covered.stream().filter(Target::isBook).count();
        long pairs = covered.size() - books;
        double ofPair = linesAMonth(measure -> !measure.equals(Books.MEASURE));
        double ofBook = linesAMonth(Books.MEASURE::equals);
        if (covered.isEmpty()) {
            return ofPair == 0 && ofBook > 0 ? sentence(ofBook, "each book") : sentence(ofPair, "each pair");
        }
        String whom = (pairs > 0 ? Text.count(pairs, "pair") : "")
                + (pairs > 0 && books > 0 ? " and " : "")
                + (books > 0 ? Text.count(books, "book") : "");
        return sentence(pairs * ofPair + books * ofBook, whom);
    }

    private String sentence(double linesAMonth, String whom) {
        boolean hasFloor = filter.alerts().leastMove() > 0 || filter.alerts().leastLoss() > 0;
        String count = linesAMonth == 0 || linesAMonth >= 0.95
                ? Text.count(Math.round(linesAMonth), "line")
                : String.format(Locale.ROOT, "%.1f lines", Math.max(0.1, linesAMonth));
        return "Expect " + (hasFloor ? "at most " : "") + "about " + count + " a month from " + whom + ".";
    }

    private double linesAMonth(Predicate<String> measures) {
        double moves = MeasureChoice.LABELS.stream()
                .filter(measures.and(filter::listensTo))
                .mapToDouble(measure -> periodsAMonth(measure)
                        * (1 - monitored.lowestTaken(filter, measure).orElse(1.0)))
                .sum();
        return Math.min(LINES_OF_A_MOVE * moves, filter.alerts().importance().linesAMonth);
    }

    private static double periodsAMonth(String measure) {
        boolean isHourly =
                !measure.equals(Books.MEASURE) && Measure.parse(measure).period() == Period.HOUR;
        return isHourly ? 24 * DAYS_A_MONTH : DAYS_A_MONTH;
    }
}
