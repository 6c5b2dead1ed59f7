package org.fepls.producer.file.internal.columns;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.MarketHints;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.fepls.producer.file.internal.split.Table;

/**
 * Which rows and columns of a table hold what, and what the user has said about it.
 *
 * @param symbolColumn -1 if there is none
 * @param contractColumn -1 if there is none; it may be the symbol's column too
 * @param steadyColumns those that seldom change in the preview, which may yet prove to name symbols
 * @param firstLine the first line below the titles and headers
 * @param assumptions what was taken for granted, each with the option that says otherwise
 */
public record Layout(
        Hints hints,
        MarketHints market,
        Preview preview,
        TimeColumns time,
        Order order,
        List<PriceColumns> prices,
        Values values,
        int symbolColumn,
        int contractColumn,
        List<Integer> steadyColumns,
        long firstLine,
        List<String> assumptions) {

    /** How the preview's stamps follow each other within a day. */
    public record Order(int rises, int falls, boolean isOffTheMinute) {
        static Order of(Preview preview, TimeColumns time) {
            Stamp stamp = new Stamp();
            long last = 0;
            int rises = 0;
            int falls = 0;
            boolean isOffTheMinute = false;
            for (TableRow row : preview.rows()) {
                WrittenDate date = stamp.date();
                long before = last;
                if (time.read(row, stamp)) {
                    last = stamp.microOfDay();
                    rises += date.equals(stamp.date()) && last > before ? 1 : 0;
                    falls += date.equals(stamp.date()) && last < before ? 1 : 0;
                    isOffTheMinute |= last % Stamp.MICROS_PER_MINUTE != 0;
                }
            }
            return new Order(rises, falls, isOffTheMinute);
        }

        public boolean isMostlyRising() {
            return 4 * falls <= rises;
        }
    }

    /** Works the layout out, or says what stands in the way. */
    public static Layout of(Table table, Hints given, MarketHints market) {
        if (!Preview.hasData(table.sample())) {
            throw noData(table);
        }
        Preview preview = new Preview(table);
        Optional<JsonColumns> json = JsonColumns.of(table, preview, given);
        Hints hints = json.map(columns -> columns.over(given)).orElse(given);
        TimeColumns time = new TimeFinder(preview).find(hints.timeColumn());
        Order order = Order.of(preview, time);
        PriceFinder finder = new PriceFinder(preview, time, table.separator());
        List<PriceColumns> prices = finder.find(hints.priceColumn(), hints.values());
        boolean hasOffset =
                market.priceOffset() != 0 || !market.priceOffsetBySymbol().isEmpty();
        Values values =
                hints.values() != null ? hints.values() : hasOffset ? Values.PRICES : finder.valuesOf(prices.get(0));
        List<Integer> taken = new ArrayList<>(time.columns());
        prices.forEach(price -> taken.addAll(price.columns()));
        List<Column> free = preview.columnsBeside(taken);
        Stamp stamp = new Stamp();
        long firstLine = table.sample().stream()
                .filter(row -> row.line() > preview.headerLine())
                .filter(row ->
                        time.read(row, stamp) || !Double.isNaN(prices.get(0).read(row)))
                .mapToLong(TableRow::line)
                .findFirst()
                .orElse(1);
        int contract = SymbolFinder.contract(preview, free, market.contractColumn());
        // Contracts and tickers explain why prices differ at one time, and returns have no level to tell symbols by.
        boolean mayHideSymbols = hints.symbolColumn() == null && contract < 0 && prices.size() == 1;
        SymbolFinder symbols = new SymbolFinder(preview, time, free);
        Optional<Column> symbol = hints.symbolColumn() != null
                ? symbols.given(hints.symbolColumn())
                : json.flatMap(JsonColumns::symbol)
                        .or(() -> mayHideSymbols && values == Values.PRICES
                                ? symbols.byNameOr(prices.get(0))
                                : symbols.byName());
        return new Layout(
                hints,
                market,
                preview,
                time,
                order,
                prices,
                values,
                symbol.map(Column::index).orElse(-1),
                contract,
                mayHideSymbols ? symbols.steadyColumns() : List.of(),
                firstLine,
                finder.assumptions());
    }

    /** Returns the first row's date in each order that it may have. */
    public List<LocalDate> firstDates() {
        Stamp stamp = new Stamp();
        return preview.rows().stream()
                .filter(row -> time.read(row, stamp))
                .limit(1)
                .flatMap(row -> Stream.of(DateOrder.values()).map(stamp.date()::epochDay))
                .filter(day -> day != WrittenDate.INVALID)
                .distinct()
                .map(LocalDate::ofEpochDay)
                .toList();
    }

    public List<Integer> priceColumns() {
        return prices.stream().flatMap(price -> price.columns().stream()).toList();
    }

    public Set<Integer> usedColumns() {
        Set<Integer> used = new HashSet<>(priceColumns());
        used.addAll(time.columns());
        used.add(symbolColumn);
        used.add(contractColumn);
        used.addAll(steadyColumns);
        return used;
    }

    private static InputException noData(Table table) {
        // A row that is too long, or a quote left open, leaves the preview short. Reading on says so.
        TableRow last = null;
        for (int count = 0; count <= table.sample().size(); count++) {
            TableRow row = table.next();
            last = row == null ? last : row.copy();
        }
        if (last == null) {
            return new InputException(table.name() + ": the file is empty. Fetch or export it again.");
        }
        return new InputException(table.name() + ", line " + last.line() + ": no row so far has a time and a price;"
                + " this one is '"
                + Excerpt.of(String.join(
                        table.separator() == Table.NO_SEPARATOR ? "," : String.valueOf(table.separator()),
                        last.fields()))
                + "'. Give a table with rows such as 2024-03-13 09:30,101.25.");
    }
}
