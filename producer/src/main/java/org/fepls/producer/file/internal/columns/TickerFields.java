package org.fepls.producer.file.internal.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.field.TableRow;

/**
 * Finds the prices of a table that has fields, such as a close and a volume, for each of several tickers. The two stand
 * in header rows of their own, or are joined as in {@code Close_AAPL}, {@code AAPL.Close} and {@code ('Close', 'AAPL')}.
 */
final class TickerFields {
    private static final Pattern BRACKETS = Pattern.compile("^[(\\['\"]+|[)\\]'\"]+$");
    private static final Pattern JOINT =
            Pattern.compile("[\\s_.:/|,'\"()\\[\\]-]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z0-9])(?=[A-Z][a-z])");
    private static final Pattern MIXED_CASE = Pattern.compile("(?=.*[a-z]).*[A-Z]{2}.*");
    private static final int LONGEST_FIELD = 24;

    private final Preview preview;
    private final List<Column> others;

    /** A column under the name of its field alone. */
    private record Cell(Column field, String ticker) {}

    /** Takes the columns beside the time. */
    TickerFields(Preview preview, List<Column> others) {
        this.preview = preview;
        this.others = others;
    }

    /** Returns a price for each ticker, or none unless there are several. */
    List<PriceColumns> find() {
        List<PriceColumns> stacked = stacked();
        if (!stacked.isEmpty()) {
            return stacked;
        }
        List<PriceColumns> fieldFirst = joined(true);
        List<PriceColumns> tickerFirst = joined(false);
        return fieldFirst.size() >= tickerFirst.size() ? fieldFirst : tickerFirst;
    }

    /** The fields are in the row with the most words for a price, as the tickers' may have such a word too. */
    private List<PriceColumns> stacked() {
        List<TableRow> rows = preview.rowsAbove().stream()
                .filter(row -> others.stream().anyMatch(column -> !row.isEmpty(column.index())))
                .toList();
        List<PriceColumns> best = List.of();
        long mostWords = 0;
        for (int index = 1; index < rows.size(); index++) {
            for (boolean isFieldAbove : List.of(true, false)) {
                List<Cell> cells =
                        cells(rows.get(isFieldAbove ? index - 1 : index), rows.get(isFieldAbove ? index : index - 1));
                long words = cells.stream()
                        .filter(cell -> PriceNames.isSpeltOut(cell.field().heading()))
                        .count();
                List<PriceColumns> prices = words > mostWords ? prices(cells) : List.of();
                if (!prices.isEmpty()) {
                    best = prices;
                    mostWords = words;
                }
            }
        }
        return best;
    }

    /** A spreadsheet merges equal cells, which leaves all but the first of them blank. */
    private List<Cell> cells(TableRow fields, TableRow tickers) {
        List<Cell> cells = new ArrayList<>();
        Heading field = Heading.of("");
        String ticker = "";
        for (Column other : others) {
            int column = other.index();
            field = fields.isEmpty(column) ? field : Heading.of(fields.field(column));
            ticker = tickers.isEmpty(column) ? ticker : tickers.field(column);
            if (!ticker.isEmpty() && !(fields.isEmpty(column) && tickers.isEmpty(column))) {
                cells.add(new Cell(new Column(preview, column, field), ticker));
            }
        }
        return cells;
    }

    private List<PriceColumns> joined(boolean isFieldFirst) {
        List<Cell> parts = others.stream()
                .flatMap(column -> split(column, isFieldFirst).stream())
                .toList();
        long strangeTickers = parts.stream()
                .map(Cell::ticker)
                .distinct()
                .filter(ticker -> !Heading.of(ticker).isKnown())
                .count();
        List<Cell> cells = parts.stream()
                .filter(cell ->
                        (strangeTickers > 1 && TickerColumns.isInCapitals(cell.ticker())) || isTicker(cell, parts))
                .toList();
        List<Integer> taken = cells.stream().map(cell -> cell.field().index()).toList();
        boolean hasOwnPrice = others.stream()
                .anyMatch(column -> PriceNames.isSpeltOut(column.heading())
                        && !taken.contains(column.index())
                        && column.isNumeric());
        return hasOwnPrice ? List.of() : prices(cells);
    }

    /** Parts the column's name into the longest name of a price at one end, and the rest. */
    private Optional<Cell> split(Column column, boolean isFieldFirst) {
        String name = BRACKETS.matcher(column.name()).replaceAll("");
        return JOINT.matcher(name)
                .results()
                .filter(joint -> joint.start() > 0 && joint.end() < name.length())
                .filter(joint -> (isFieldFirst ? joint.start() : name.length() - joint.end()) <= LONGEST_FIELD)
                .map(joint -> {
                    String head = name.substring(0, joint.start());
                    String tail = name.substring(joint.end());
                    Heading field = Heading.of(isFieldFirst ? head : tail);
                    return new Cell(new Column(preview, column.index(), field), isFieldFirst ? tail : head);
                })
                .filter(cell -> PriceNames.isSpeltOut(cell.field().heading())
                        && !MIXED_CASE.matcher(cell.field().name()).matches())
                .max(Comparator.comparing(cell -> cell.field().name().length()));
    }

    /** In close_sma, Close_BID and bid_px_00 the rest is no ticker. In Close_MA it is one if it goes its own way. */
    private boolean isTicker(Cell cell, List<Cell> all) {
        String ticker = cell.ticker();
        if (!Heading.of(ticker).isKnown()) {
            return !ticker.matches("\\d{1,3}");
        }
        if (ticker.length() == 1 && cell.field().heading().has(Word.CLOSE)) {
            return true;
        }
        return TickerColumns.isInCapitals(ticker)
                && !TickerColumns.isInCapitals(cell.field().name())
                && cell.field().wanders()
                && all.stream()
                        .noneMatch(other ->
                                !other.ticker().equals(ticker) && cell.field().staysWith(other.field()));
    }

    /** Tickers share their fields: a row of units, or a translation, has another word over each. */
    private List<PriceColumns> prices(List<Cell> cells) {
        Map<String, List<Column>> byTicker = new LinkedHashMap<>();
        cells.forEach(cell -> byTicker.computeIfAbsent(cell.ticker(), unused -> new ArrayList<>())
                .add(cell.field()));
        List<String> priceFields = new ArrayList<>();
        List<PriceColumns> prices = new ArrayList<>();
        List<Column> doubtful = new ArrayList<>();
        byTicker.forEach((ticker, fields) -> {
            List<Column> best = Candidates.prefer(
                    PriceNames.best(fields), field -> field.heading().isPlain());
            if (!best.isEmpty()) {
                priceFields.add(best.get(0).name().toLowerCase(Locale.ROOT));
                PriceNames.single(best)
                        .ifPresentOrElse(price -> prices.add(price.named(ticker)), () -> doubtful.addAll(best));
            }
        });
        if (Set.copyOf(priceFields).size() == priceFields.size()) {
            return List.of();
        }
        if (!doubtful.isEmpty()) {
            throw preview.refusal("a ticker has several closes. Remove all but one of " + preview.list(doubtful) + ".");
        }
        return prices;
    }
}
