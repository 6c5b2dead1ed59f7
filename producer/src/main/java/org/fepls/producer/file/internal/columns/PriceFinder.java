package org.fepls.producer.file.internal.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
    private final TimeColumns time;
    private final List<Column> others;
    private final char separator;
    private final UnnamedPriceFinder shapes;
    private final TickerColumns tickers;
    private final List<String> assumptions = new ArrayList<>();

    PriceFinder(Preview preview, TimeColumns time, char separator) {
        this.preview = preview;
        this.time = time;
        others = preview.columnsBeside(time.columns());
        this.separator = separator;
        shapes = new UnnamedPriceFinder(preview, time);
        tickers = new TickerColumns(preview, time);
    }

    /** Returns the columns that the user named, or else the best that there are, for each instrument. */
    List<PriceColumns> find(@Nullable String named, @Nullable Values values) {
        if (named != null && !named.equals(EVERY_COLUMN)) {
            return List.of(PriceColumns.of(preview.named("--price-column", named)));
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
        List<Column> prices = PriceNames.best(withoutEarlierCloses(matching(PriceNames::isPrice)));
        List<Column> returns = matching(name -> isReturn(name) && !name.has(Word.OTHER));
        boolean takesReturns = !returns.isEmpty() && (values == null ? prices.isEmpty() : values != Values.PRICES);
        List<Column> found = takesReturns
                ? Candidates.prefer(returns, column -> column.heading().has(Word.LOG))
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
        PriceColumns price = chosen.get(0);
        Column first = preview.column(price.first());
        if (price.first() == price.second()) {
            noteRivals(first);
        }
        return List.of(isInBillionths(first) ? price.inUnits(1e9) : price);
    }

    /** In a broker's log of ticks, the close is that of the day before. */
    private List<Column> withoutEarlierCloses(List<Column> prices) {
        List<Column> still = prices.stream()
                .filter(close -> close.heading().has(Word.CLOSE)
                        && prices.stream().anyMatch(other -> close.standsStillBeside(other, time)))
                .toList();
        still.forEach(close ->
                assumptions.add(Excerpt.of(close.name()) + " stands still while another price moves, and is taken as"
                        + " that of the day before. If it is the price, name it with --price-column."));
        return prices.stream().filter(price -> !still.contains(price)).toList();
    }

    private List<PriceColumns> eachTicker() {
        List<PriceColumns> prices = tickers.prices();
        if (!tickers.leftOut().isEmpty()) {
            assumptions.add("these columns are left out, as they do not look like prices: "
                    + preview.list(tickers.leftOut()) + ". Read one with --price-column.");
        }
        return prices;
    }

    private void noteRivals(Column price) {
        boolean isBeyondDoubt = price.heading().has(Word.CLOSE)
                && price.name().length() > 1
                && !TickerColumns.isInCapitals(price.name());
        if (!isBeyondDoubt && !tickers.rivalsOf(price).isEmpty()) {
            assumptions.add(Excerpt.of(preview.label(price.index())) + " is taken as the price of one instrument. If"
                    + " it is a ticker among others, give --price-column '" + EVERY_COLUMN + "'.");
        }
    }

    /** Databento's prices are so unless they were asked for in decimals, of which none reaches a million. */
    private boolean isInBillionths(Column price) {
        return hasColumn("ts_event|ts_recv")
                && hasColumn("rtype|publisher_id|instrument_id|symbol")
                && price.isWhole()
                && preview.rows().stream().anyMatch(row -> Math.abs(price.number(row)) >= 1e6);
    }

    private boolean hasColumn(String names) {
        return preview.columns().stream()
                .anyMatch(column -> column.name().toLowerCase(Locale.ROOT).matches(names));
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
        long small =
                Arrays.stream(numbers).filter(number -> Math.abs(number) < 0.01).count();
        boolean isSmall = 2 * small >= numbers.length;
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

    private List<Column> matching(Predicate<Heading> wanted) {
        return others.stream()
                .filter(column -> wanted.test(column.heading()))
                // A market of quotes has no trades, and leaves its last price blank or 0.
                .filter(column -> !column.heading().has(Word.LAST)
                        || preview.rows().stream().anyMatch(row -> column.number(row) > 0))

                // A close that is blank or spoilt is still the close: no other column may silently stand in for it.
                .filter(column -> (column.heading().isPlain() && column.name().length() > 1) || column.isNumeric())
                .toList();
    }

    private List<PriceColumns> among(List<Column> all) {
        List<Column> found = Candidates.prefer(all, column -> column.heading().isPlain());
        Optional<PriceColumns> single = PriceNames.single(found);
        if (single.isPresent()) {
            return List.of(single.get());
        }
        return preview.tickerRow()
                .filter(row -> found.stream()
                                .map(Column::index)
                                .map(row::field)
                                .distinct()
                                .count()
                        == found.size())
                .map(row -> found.stream()
                        .map(column -> PriceColumns.of(column).named(row.field(column.index())))
                        .toList())
                .orElseThrow(() -> whichIsTheClose(found));
    }

    private List<Column> numeric() {
        return others.stream().filter(Column::isNumeric).toList();
    }

    private PriceColumns byBehaviour() {
        List<Column> numeric = numeric();
        if (numeric.isEmpty()) {
            throw preview.refusal("no column beside the time holds numbers. Check that the file has prices.");
        }

        PriceColumns found = shapes.find(numeric)
                .filter(columns -> !preview.heading(columns.first()).hasAny(Word.RANGE, Word.OTHER))
                .orElseThrow(() -> whichIsTheClose(numeric));

        // In 12,5 between commas, both halves look like numbers.
        if (separator == ',' && numeric.size() == 2 && numeric.stream().allMatch(Column::isBare)) {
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
        if (!isShifted && others.stream().anyMatch(column -> column.index() <= columns.second() && column.isBare())) {
            throw preview.refusal(
                    "the rows have more fields than the header, as if commas stood within the numbers too."
                            + " Save the file with semicolons or quotes, or name the close with --price-column.");
        }
    }

    private InputException whichIsTheClose(List<Column> columns) {
        return preview.refusal("the file does not show which column is the close. Name it with --price-column: "
                + preview.list(columns) + ".");
    }
}
