package org.fepls.report.forecast;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fepls.avro.Bound;
import org.fepls.avro.Outlook;
import org.fepls.display.Text;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.book.Books;

/** The bounds of other horizons than the next day and hour, for people. */
final class OutlookTables {
    private OutlookTables() {}

    /** Prints a table for each horizon that has outlooks. */
    static void printOutlooks(NextForecasts next, PrintWriter out) {
        List<Outlook> outlooks = Stream.concat(
                        next.losses().stream().map(NextLoss::outlook),
                        next.periods().stream().map(NextPeriod::outlook))
                .filter(Objects::nonNull)
                .toList();
        for (Period horizon : List.of(Period.HOUR, Period.DAY)) {
            List<Outlook> own = outlooks.stream()
                    .filter(outlook -> outlook.getHorizon().equals(horizon.label()))
                    .toList();
            if (!own.isEmpty()) {
                out.println(horizon == Period.HOUR ? "The next 60 minutes:" : "The rest of the day:");
                List<String> header = new ArrayList<>(List.of("", "measure", "from", "at"));
                own.get(0).getBounds().forEach(bound -> header.add(Text.level(bound.getLevel()) + " VaR"));
                TextGrid.of(header, own.stream().map(OutlookTables::row)).print(out);
                out.println();
            }
        }
    }

    /** Prints the bounds over several days, if there are any. */
    static void printLonger(NextForecasts next, PrintWriter out) {
        List<Longer> rows = Stream.concat(
                        next.losses().stream()
                                .map(book -> new Longer(
                                        book.forecast().getBook(),
                                        Books.MEASURE,
                                        book.forecast().getDay(),
                                        book.longer())),
                        next.periods().stream()
                                .map(pair -> new Longer(
                                        pair.forecast().getPair(),
                                        pair.forecast().getMeasure(),
                                        pair.forecast().getDay(),
                                        pair.longer())))
                .filter(row -> !row.bounds().isEmpty())
                .toList();
        if (rows.isEmpty()) {
            return;
        }
        List<LongerBound> first = rows.get(0).bounds();
        int days = first.get(0).days();
        out.println("Over " + Text.count(days, "trading day") + ":");
        List<String> header = new ArrayList<>(List.of("", "measure", "from"));
        first.forEach(longer -> header.add(Text.level(longer.bound().getLevel()) + " VaR (passed)"));
        header.add("past spans");
        TextGrid.of(header, rows.stream().map(Longer::cells)).print(out);
        out.println("Each is the day's bound times the root of " + days
                + ", which tends to be passed more often than its level says.");
        out.println(
                "\"Passed\" is how often that happened in these files. The spans overlap, so one crash counts many times.");
        out.println();
    }

    private record Longer(String name, String measure, LocalDate day, List<LongerBound> bounds) {
        List<String> cells() {
            List<String> cells = new ArrayList<>(List.of(name, measure, ForecastTables.DAY.format(day)));
            for (LongerBound longer : bounds) {
                String passed = longer.spans() == 0
                        ? "untested"
                        : String.format(Locale.ROOT, "%.1f%%", 100.0 * longer.passed() / longer.spans());
                cells.add(size(measure, longer.bound()) + " (" + passed + ")");
            }
            cells.add(String.format(Locale.ROOT, "%,d", bounds.get(0).spans()));
            return cells;
        }
    }

    /** Returns the price that a bound stands for, if the present one is known. */
    static OptionalDouble priceAt(Outlook outlook, Bound bound) {
        Double price = outlook.getPrice();
        double sign = outlook.getMeasure().equals(Measure.FALL.label()) ? -1 : 1;
        return price == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(price * StrictMath.exp(sign * bound.getValueAtRisk()));
    }

    private static List<String> row(Outlook outlook) {
        Double price = outlook.getPrice();
        Double profit = outlook.getProfit();
        String now = profit != null ? Text.profit(profit) : price != null ? Text.price(price) : "";
        List<String> row =
                new ArrayList<>(List.of(outlook.getPair(), outlook.getMeasure(), Text.minute(outlook.getFrom()), now));
        for (Bound bound : outlook.getBounds()) {
            OptionalDouble reached = priceAt(outlook, bound);
            row.add(size(outlook.getMeasure(), bound)
                    + (reached.isPresent() ? ", to " + Text.price(reached.getAsDouble()) : ""));
        }
        return row;
    }

    private static String size(String measure, Bound bound) {
        return measure.equals(Books.MEASURE)
                ? Text.money(bound.getValueAtRisk())
                : Text.bound(Measure.parse(measure).move(), bound.getValueAtRisk());
    }
}
