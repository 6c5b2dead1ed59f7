package org.fepls.producer.file.internal.columns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, told apart into titles, a header and data. The layout is worked out from it. */
public final class Preview {
    /** A line of export details can look like data, so the header is sought until so many lines do. */
    private static final int DATA_ROWS_AFTER_ANY_HEADER = 3;

    private static final int MAX_HEADER_ROWS = 4;

    private final String name;
    private final List<TableRow> all;
    private final @Nullable TableRow header;
    private final List<TableRow> rows;
    private final int width;
    private final List<Column> columns;
    private final Stamp stamp = new Stamp();

    /** Takes the preview of a table for which {@link #hasData} holds. */
    Preview(Table table) {
        name = table.name();
        all = table.sample();
        header = all.get(0).line() == Table.GIVEN_HEADER_LINE ? all.get(0) : findHeader();
        List<TableRow> below =
                all.stream().filter(row -> row.line() > headerLine()).toList();
        List<TableRow> full = below.stream().filter(row -> isData(row, stamp)).toList();
        rows = full.isEmpty() ? below : full;
        width = Candidates.commonest(rows.stream().map(TableRow::width).toList());
        List<String> names = new ArrayList<>(header == null ? List.of() : header.fields());
        if (lacksFirstName(names)) {
            names.add(0, "");
        }
        columns = IntStream.range(0, Math.max(width, names.size()))
                .mapToObj(
                        column -> new Column(this, column, Heading.of(column < names.size() ? names.get(column) : "")))
                .toList();
    }

    /** Tells whether any of the rows has a stamp and a number. */
    public static boolean hasData(List<TableRow> rows) {
        Stamp stamp = new Stamp();
        return rows.stream().anyMatch(row -> row.line() != Table.GIVEN_HEADER_LINE && isData(row, stamp));
    }

    /** Returns the rows of data. */
    public List<TableRow> rows() {
        return rows;
    }

    /** Returns the count of fields in most of them. */
    public int width() {
        return width;
    }

    public @Nullable TableRow header() {
        return header;
    }

    long headerLine() {
        return header == null ? 0 : header.line();
    }

    List<Column> columns() {
        return columns;
    }

    Column column(int index) {
        return columns.get(index);
    }

    List<Column> columnsBeside(List<Integer> taken) {
        return columns.stream()
                .filter(column -> !taken.contains(column.index()))
                .toList();
    }

    public int columnCount() {
        return columns.size();
    }

    public Heading heading(int column) {
        return column(column).heading();
    }

    /** Returns the last rows above the data, which are those that can belong to a header. */
    public List<TableRow> rowsAbove() {
        List<TableRow> above = all.stream()
                .takeWhile(row -> row.line() <= headerLine() || !(hasTime(row) || row.isNumber(0)))
                .toList();
        return above.subList(Math.max(0, above.size() - MAX_HEADER_ROWS), above.size());
    }

    /** Tells whether rows leave out their blank last fields, so that one which ends early need not be cut short. */
    public boolean isRagged() {
        return rows.stream().limit(rows.size() - 1L).anyMatch(row -> row.width() < columnCount())
                && rows.stream().allMatch(row -> row.width() == row.size());
    }

    /** Returns the row, beside the header, that gives each column's ticker. */
    Optional<TableRow> tickerRow() {
        return all.stream()
                .takeWhile(row -> row.line() < rows.get(0).line())
                .filter(row -> row.line() != headerLine() && row.size() == width)
                .filter(row -> Heading.of(row.field(0)).has(Word.SYMBOL))
                .findFirst();
    }

    boolean mostRows(Predicate<TableRow> test) {
        int passed = 0;
        int failed = 0;
        while (2 * passed <= rows.size() && 2 * failed < rows.size()) {
            if (test.test(rows.get(passed + failed))) {
                passed++;
            } else {
                failed++;
            }
        }
        return 2 * passed > rows.size();
    }

    public String label(int column) {
        String text = heading(column).text();
        return text.isEmpty() ? "column " + (column + 1) : text;
    }

    /** Returns the columns that an option names: one, or two with a comma between. */
    List<Integer> named(String option, String value) {
        List<String> parts = find(value).isPresent() ? List.of(value) : List.of(value.split(",", 2));
        return parts.stream()
                .map(part -> find(part)
                        .orElseThrow(() -> refusal("no single column is '" + value + "'. Give " + option + " one of "
                                + list(columns) + ".")))
                .map(Column::index)
                .toList();
    }

    /** Describes columns so that the user can choose: by number, with the name or else the first value. */
    String list(List<Column> choices) {
        String first = choices.stream()
                .limit(16)
                .map(choice -> describe(choice.index()))
                .collect(Collectors.joining(", "));
        return choices.size() > 16 ? first + " and more" : first;
    }

    InputException refusal(String problem) {
        return new InputException(name + ", line " + rows.get(0).line() + ": " + problem);
    }

    private String describe(int column) {
        String text = heading(column).text();
        return (column + 1) + " (" + Excerpt.of(text.isEmpty() ? rows.get(0).field(column) : text) + ")";
    }

    private Optional<Column> find(String nameOrNumber) {
        String wanted = nameOrNumber.strip();
        List<Column> byName = columns.stream()
                .filter(column -> column.name().replaceAll("^<|>$", "").equalsIgnoreCase(wanted)
                        || column.name().equalsIgnoreCase(wanted))
                .toList();
        return byName.size() == 1
                ? Optional.of(byName.get(0))
                : columns.stream()
                        .filter(column -> wanted.equals(String.valueOf(column.index() + 1)))
                        .findFirst();
    }

    /** Returns the row with the most known names, and of equals the last one above the data. */
    private @Nullable TableRow findHeader() {
        TableRow best = null;
        long bestKnown = 0;
        int dataRows = 0;
        for (int index = 0; index < all.size() && dataRows < DATA_ROWS_AFTER_ANY_HEADER; index++) {
            TableRow row = all.get(index);
            TableRow next = index + 1 < all.size() ? all.get(index + 1) : null;
            boolean isLast = dataRows == 0
                    && next != null
                    && next.width() == row.width()
                    && isData(next, stamp)
                    && hasStamp(next);
            if (isLast && hasNumbersForTickers(row, requireNonNull(next))) {
                return bestKnown > 1 ? best : row;
            }
            if (isData(row, stamp)) {
                dataRows++;
            } else if (row.size() > 1 && !hasStamp(row) && next != null) {
                long known = row.fields().stream()
                        .limit(64)
                        .distinct()
                        .filter(field -> Heading.of(field).isKnown())
                        .count();
                // A title may have more known words than a row of tickers, but it has fewer fields.
                boolean isFuller = isLast && best != null && best.size() + 1 < row.size();
                if (dataRows == 0 ? known >= bestKnown || isFuller : known > Math.max(1, bestKnown)) {
                    best = row;
                    bestKnown = known;
                }
            }
        }
        return best;
    }

    /** Asian tickers are numbers. Such a row is a header if it has a name, or nothing, where the next has its stamp. */
    private boolean hasNumbersForTickers(TableRow row, TableRow next) {
        return row.size() > 2
                && (row.isEmpty(0) || (Heading.of(row.field(0)).isTime() && !row.hasDigit(0)))
                && stamp.read(next, 0)
                && IntStream.range(1, row.size()).anyMatch(row::isNumber)
                && IntStream.range(1, row.size())
                        .allMatch(column ->
                                !row.isNumber(column) || row.field(column).matches("\\d{3,6}"))
                && row.fields().stream().distinct().count() == row.size();
    }

    /** A ticker like 600519 could be a date, but not a whole stamp. */
    private boolean hasTime(TableRow row) {
        return IntStream.range(0, row.size())
                .anyMatch(column -> stamp.read(row, column) && stamp.form() != Stamp.Form.SERIAL);
    }

    private boolean hasStamp(TableRow row) {
        return IntStream.range(0, row.size()).anyMatch(column -> stamp.read(row, column));
    }

    /** R leaves the name of its row numbers out, and a stamp with a space may have one name for two fields. */
    private boolean lacksFirstName(List<String> names) {
        if (header == null || header.width() != width - 1) {
            return false;
        }
        return IntStream.range(0, names.size())
                .filter(column -> Heading.of(names.get(column)).isTime())
                .anyMatch(column -> mostRows(row -> !stamp.read(row, column) && stamp.read(row, column + 1))
                        || (column + 1 < names.size()
                                && !Heading.of(names.get(column + 1)).isTime()
                                && mostRows(row -> stamp.isClock(row, column + 1))));
    }

    private static boolean isData(TableRow row, Stamp stamp) {
        int numbers = 0;
        int cells = 0;
        for (int column = 0; column < row.size() && (cells < 2 || numbers == 0); column++) {
            boolean isStamp = stamp.read(row, column);
            boolean isNumber = !(isStamp && stamp.form() == Stamp.Form.TEXT) && row.isNumber(column);
            numbers += isNumber ? 1 : 0;
            cells += isStamp || isNumber || stamp.isClock(row, column) ? 1 : 0;
        }
        return cells >= 2 && numbers > 0;
    }
}
