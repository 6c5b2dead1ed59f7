package org.fepls.producer.internal.list;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenTime;
import org.fepls.producer.file.internal.field.ZoneNames;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/** The rows of a table under a header, one at a time. Each fault is an {@link InputException} that names its line. */
public final class ListTable {
    private static final int MAX_ROWS = 1_000_000;
    private static final int MAX_ROWS_BEFORE_HEADER = 100;

    /** What databases and data frames write in an empty cell. */
    private static final Set<String> BLANKS =
            Set.of("NULL", "null", "NaN", "nan", "NaT", "NA", "N/A", "n/a", "None", "-");

    private static final Pattern BRACKETED_OR_TRAILING_MINUS = Pattern.compile("\\((.*)\\)|(.*)-");

    private final Table table;
    private final Stamp stamp = new Stamp();
    private final Map<ListColumn, Integer> places = new HashMap<>();
    private List<String> header = List.of();
    private TableRow row = new TableRow(column -> DecimalMark.POINT);
    private int rowCount;

    /**
     * Reads up to the header, which is the first row whose columns are enough.
     *
     * @param needed says which those are
     */
    public ListTable(Table table, List<ListColumn> columns, Predicate<Set<ListColumn>> isEnough, String needed) {
        this.table = table;
        for (int count = 0; !isEnough.test(places.keySet()); count++) {
            TableRow next = table.next();
            if (next == null || count == MAX_ROWS_BEFORE_HEADER) {
                throw new InputException(table.name() + ": it needs a header with " + needed);
            }
            header = next.fields();
            findColumns(columns);
        }
    }

    /** Names the columns that are not read, and refuses one that is there twice. */
    public void remarkOnOtherColumns(Consumer<String> remarks) {
        List<String> others = new ArrayList<>();
        for (int place = 0; place < header.size(); place++) {
            String heading = ListColumn.folded(header.get(place));
            if (heading.isEmpty() || places.containsValue(place)) {
                continue;
            }
            if (places.values().stream()
                    .map(header::get)
                    .map(ListColumn::folded)
                    .anyMatch(heading::equals)) {
                throw new InputException(table.name() + ": it has two columns " + heading + ". Keep one of them.");
            }
            others.add(Excerpt.of(header.get(place)));
        }
        if (!others.isEmpty()) {
            remarks.accept(table.name() + ": these columns are not read: " + String.join(", ", others) + ".");
        }
    }

    /** Moves to the next row, past comments, totals and repeated headers, and tells whether there is one. */
    public boolean next(ListColumn symbol) {
        for (TableRow next = table.next(); next != null; next = table.next()) {
            row = next;
            if (isAside(symbol)) {
                continue;
            }
            if (rowCount++ == MAX_ROWS) {
                throw fault("such a file has at most " + Text.count(MAX_ROWS, "row") + ". Keep those that matter.");
            }
            if (row.size() > header.size()) {
                throw fault("it has more fields than the header. Put quotes around one that holds the separator.");
            }
            return true;
        }
        return false;
    }

    public boolean has(ListColumn column) {
        return places.containsKey(column);
    }

    /** Returns the field, which is empty if the table lacks the column. */
    public String text(ListColumn column) {
        Integer place = places.get(column);
        String text = place == null ? "" : row.field(place);
        return !column.holdsNames() && BLANKS.contains(text) ? "" : text;
    }

    /** Returns null for an empty field. Accountants put a negative amount in brackets, or its sign behind it. */
    public @Nullable Double number(ListColumn column) {
        String text = text(column);
        if (text.isEmpty()) {
            return null;
        }
        Matcher negative = BRACKETED_OR_TRAILING_MINUS.matcher(text);
        char[] digits = (negative.matches() ? negative.replaceFirst("-$1$2") : text).toCharArray();
        DecimalMark mark = row.markOf(requireNonNull(places.get(column)));
        double number = mark.parse(digits, 0, digits.length);
        if (Double.isNaN(number) || text.endsWith("%")) {
            throw fault(column, "is not a number. Write it as 1500.5, or leave the field empty.");
        }
        if (mark == DecimalMark.EITHER
                && DecimalMark.POINT.parse(digits, 0, digits.length)
                        != DecimalMark.COMMA.parse(digits, 0, digits.length)) {
            throw fault(
                    column,
                    "may have decimals or thousands. Write it without a mark for thousands, or with a fourth decimal.");
        }
        return number;
    }

    /**
     * Returns null for an empty field, and midnight for a date alone.
     *
     * @param zone of a time that names none; null for UTC
     */
    public @Nullable WrittenTime time(ListColumn column, @Nullable ZoneId zone) {
        String text = text(column);
        if (text.isEmpty()) {
            return null;
        }
        if (!stamp.read(row, requireNonNull(places.get(column)))) {
            throw fault("'" + Excerpt.of(text) + "' is not a time. Write it as 2024-03-08 or 2024-03-08T13:30:00Z.");
        }
        return new WrittenTime(stamp.date(), stamp.hasClock() ? stamp.microOfDay() : 0, zoneOfStamp(zone));
    }

    /** Returns the file and the line, for a message. */
    public String place() {
        return table.name() + ", line " + row.line();
    }

    public InputException fault(String problem) {
        return new InputException(place() + ": " + problem);
    }

    public InputException fault(ListColumn column, String problem) {
        return fault("the " + column.headings().get(0) + " '" + Excerpt.of(text(column)) + "' " + problem);
    }

    private void findColumns(List<ListColumn> columns) {
        List<String> folded = header.stream().map(ListColumn::folded).toList();
        places.clear();
        for (ListColumn column : columns) {
            column.headings().stream()
                    .flatMap(heading -> folded.stream().filter(name -> name.matches(heading)))
                    .findFirst()
                    .ifPresent(name -> places.put(column, folded.indexOf(name)));
        }
    }

    /** A book may be named #1, and a symbol TOTAL. */
    private boolean isAside(ListColumn symbol) {
        String first = row.field(0);
        return (ListColumn.folded(first).equals("total") && text(symbol).isEmpty())
                || first.startsWith("# ")
                || (row.size() == 1 && (first.startsWith("#") || first.startsWith("```")))
                || row.fields().equals(header);
    }

    private ZoneId zoneOfStamp(@Nullable ZoneId given) {
        String name = stamp.zoneName();
        if (stamp.offset() != null) {
            return stamp.offset();
        }
        return name == null
                ? Objects.requireNonNullElse(given, ZoneOffset.UTC)
                : ZoneNames.of(name, given)
                        .orElseThrow(() -> fault("the zone '" + Excerpt.of(name)
                                + "' is unknown, or has several meanings. Write an offset such as -05:00."));
    }
}
