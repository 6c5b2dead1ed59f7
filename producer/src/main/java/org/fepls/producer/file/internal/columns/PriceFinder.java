package org.fepls.producer.file.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fepls.producer.InputException;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.field.TableRow;
import org.jspecify.annotations.Nullable;

/** Finds the columns that give a row's price: by their names, else by how their numbers behave. */
final class PriceFinder {
    /** What {@code --price-column} takes for "every column is a ticker's". */
    private static final String EVERY_COLUMN = "*";

    private final Preview preview;
    private final List<Integer> others;
    private final char separator;
    private final UnnamedPriceFinder shapes;
    private final TickerColumns tickers;
    private final List<String> assumptions = new ArrayList<>();

    PriceFinder(Preview preview, TimeColumns time, char separator, boolean isNewestFirst) {
        this.preview = preview;
        this.others = preview.columns()
                .filter(column -> !time.columns().contains(column))
                .boxed()
                .toList();
        this.separator = separator;
        shapes = new UnnamedPriceFinder(preview, isNewestFirst);
        tickers = new TickerColumns(preview, time, others);
    }

    /** Returns the columns that the user named, or else the best that there are, for each instrument. */
    List<PriceColumns> find(@Nullable String named, @Nullable Values values) {
        if (named != null && !named.equals(EVERY_COLUMN)) {
            List<Integer> columns = preview.named("--price-column", named);
            return List.of(PriceColumns.of(columns.get(0), columns.get(columns.size() - 1)));
        }
        List<PriceColumns> chosen = new TickerFields(preview, others).find();
        if (chosen.isEmpty() || (values != null && values != Values.PRICES)) {
            chosen = named == null ? underOneHeader(values) : eachTicker();
        }
        requireWholeNumbers(chosen.get(chosen.size() - 1));
        return chosen;
    }

    /** Returns what {@link #find} took for granted, each with the option that says otherwise. */
    List<String> assumptions() {
        return List.copyOf(assumptions);
    }

    private List<PriceColumns> underOneHeader(@Nullable Values values) {
        List<Integer> prices = PriceNames.best(matching(PriceNames::isPrice), preview::heading);
        List<Integer> returns = matching(name -> isReturn(name) && !name.has(Word.OTHER));
        boolean takesReturns = !returns.isEmpty() && (values == null ? prices.isEmpty() : values != Values.PRICES);
        List<Integer> found = takesReturns
                ? Candidates.prefer(returns, column -> preview.heading(column).has(Word.LOG))
                : prices;
        if (found.isEmpty() ? tickers.areSeveral(shapes.find(numeric())) : tickers.isOneOfSeveral(found.get(0))) {
            assumptions.add("each column is read as the symbol that it names. If the table is of one instrument,"
                    + " name its close with --price-column.");
            return eachTicker();
        }
        List<PriceColumns> chosen = found.isEmpty() ? List.of(byBehaviour()) : among(found);
        if (chosen.size() > 1) {
            return chosen;
        }
        noteRivals(chosen.get(0));
        return List.of(FixedPoint.scaled(preview, chosen.get(0)));
    }

    private List<PriceColumns> eachTicker() {
        List<PriceColumns> prices = tickers.prices();
        if (!tickers.leftOut().isEmpty()) {
            assumptions.add("these columns are left out, as they do not look like prices: "
                    + preview.list(tickers.leftOut()) + ". Read one with --price-column.");
        }
        return prices;
    }

    private void noteRivals(PriceColumns price) {
        Heading name = preview.heading(price.first());
        boolean isBeyondDoubt =
                name.has(Word.CLOSE) && name.text().length() > 1 && !TickerColumns.isInCapitals(name.text());
        if (price.first() == price.second()
                && !isBeyondDoubt
                && !tickers.rivalsOf(price.first()).isEmpty()) {
            assumptions.add(Excerpt.of(preview.label(price.first())) + " is taken as the price of one instrument. If"
                    + " it is a ticker among others, give --price-column '" + EVERY_COLUMN + "'.");
        }
    }

    /** Says what the numbers are, by their name or else by their signs. */
    Values valuesOf(PriceColumns columns) {
        Heading heading = preview.heading(columns.first());
        // A ticker says nothing of its numbers, even if it is R.
        Heading name = heading.text().equals(columns.ticker()) ? Heading.of("") : heading;
        double[] numbers = preview.rows().stream()
                .mapToDouble(columns::read)
                .filter(Double::isFinite)
                .toArray();
        boolean isOftenNegative =
                Arrays.stream(numbers).filter(number -> number < 0).count() > 1 + numbers.length / 5;
        // A spread among outrights, or oil in April 2020: numbers of this size are no returns.
        boolean isNamedPrice =
                PriceNames.isPrice(name) && Arrays.stream(numbers).anyMatch(number -> Math.abs(number) >= 1);
        if (!isReturn(name) && (isNamedPrice || !isOftenNegative)) {
            return Values.PRICES;
        }
        // Half of all minutes do not move by 1%, whatever the market.
        boolean isSmall = 2
                        * Arrays.stream(numbers)
                                .filter(number -> Math.abs(number) < 0.01)
                                .count()
                >= numbers.length;
        if (preview.mostRows(row -> row.field(columns.first()).endsWith("%"))) {
            return name.has(Word.LOG) ? Values.LOG_RETURNS : Values.SIMPLE_RETURNS;
        }
        if (isSmall && (name.has(Word.SIMPLE) || name.text().equalsIgnoreCase("pct_change"))) {
            return Values.SIMPLE_RETURNS;
        }
        if (isSmall && !name.has(Word.PERCENT) && (name.has(Word.RETURN) || !name.isKnown())) {
            return Values.LOG_RETURNS;
        }
        throw preview.refusal("it is not clear what " + preview.label(columns.first()) + " holds. Say so with --values:"
                + " log-returns, simple-returns, percent-returns, or prices, of which only the positive ones count.");
    }

    private static boolean isReturn(Heading name) {
        return name.has(Word.RETURN) || (name.has(Word.CHANGE) && name.hasAny(Word.PERCENT, Word.LOG));
    }

    private List<Integer> matching(Predicate<Heading> wanted) {
        return others.stream()
                .filter(column -> wanted.test(preview.heading(column)))
                // A market of quotes has no trades, and leaves its last price blank or 0.
                .filter(column -> !preview.heading(column).has(Word.LAST)
                        || preview.rows().stream().anyMatch(row -> row.number(column) > 0))

                // A close that is blank or spoilt is still the close: no other column may silently stand in for it.
                .filter(column -> (preview.heading(column).isPlain()
                                && preview.heading(column).text().length() > 1)
                        || preview.isNumeric(column))
                .toList();
    }

    private List<PriceColumns> among(List<Integer> all) {
        List<Integer> found =
                Candidates.prefer(all, column -> preview.heading(column).isPlain());
        Optional<PriceColumns> single = PriceNames.single(found, preview::heading);
        if (single.isPresent()) {
            return List.of(single.get());
        }
        return preview.tickerRow()
                .filter(row -> found.stream().map(row::field).distinct().count() == found.size())
                .map(row -> found.stream()
                        .map(column -> PriceColumns.of(column).named(row.field(column)))
                        .toList())
                .orElseThrow(() -> whichIsTheClose(found));
    }

    private List<Integer> numeric() {
        return others.stream().filter(preview::isNumeric).toList();
    }

    private PriceColumns byBehaviour() {
        List<Integer> numeric = numeric();
        if (numeric.isEmpty()) {
            throw preview.refusal("no column beside the time holds numbers. Check that the file has prices.");
        }

        PriceColumns found = shapes.find(numeric)
                .filter(columns -> !preview.heading(columns.first()).hasAny(Word.RANGE, Word.OTHER))
                .orElseThrow(() -> whichIsTheClose(numeric));

        // In 12,5 between commas, both halves look like numbers.
        if (separator == ',' && numeric.size() == 2 && numeric.stream().allMatch(preview::isBare)) {
            throw whichIsTheClose(numeric);
        }
        return found;
    }

    /** Refuses rows that are wider than their header because commas both separate fields and stand within numbers. */
    private void requireWholeNumbers(PriceColumns columns) {
        TableRow header = preview.header();
        if (header == null || separator != ',' || !preview.mostRows(row -> row.size() > header.width())) {
            return;
        }
        boolean isShifted = preview.heading(0).text().isEmpty() && !header.isEmpty(0);
        if (!isShifted && others.stream().anyMatch(column -> column <= columns.second() && preview.isBare(column))) {
            throw preview.refusal(
                    "the rows have more fields than the header, as if commas stood within the numbers too."
                            + " Save the file with semicolons or quotes, or name the close with --price-column.");
        }
    }

    private InputException whichIsTheClose(List<Integer> columns) {
        return preview.refusal("the file does not show which column is the close. Name it with --price-column: "
                + preview.list(columns) + ".");
    }
}
