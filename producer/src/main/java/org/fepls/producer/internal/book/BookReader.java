package org.fepls.producer.internal.book;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fepls.avro.Holding;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.fepls.producer.file.internal.field.ZoneNames;
import org.fepls.producer.file.internal.split.Table;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into {@link BookRow}s. */
final class BookReader {
    private static final int MAX_ROWS = 1_000_000;
    private static final int MAX_ROWS_BEFORE_HEADER = 100;
    private static final String EXAMPLE = "Its first rows could be symbol,quantity and BTCUSD,3.";

    /** What databases and data frames write in an empty cell. */
    private static final Set<String> BLANKS =
            Set.of("NULL", "null", "NaN", "nan", "NaT", "NA", "N/A", "n/a", "None", "-");

    private static final Pattern BRACKETED_OR_TRAILING_MINUS = Pattern.compile("\\((.*)\\)|(.*)-");

    private final Table table;
    private final String defaultBook;
    private final @Nullable ZoneId zone;
    private final Stamp stamp = new Stamp();
    private List<String> header = List.of();
    private Map<BookColumn, Integer> columns = Map.of();

    /** A row whose date may still be read in several ways. */
    private record Written(BookRow row, @Nullable WrittenTime time) {}

    private record WrittenTime(WrittenDate date, long microOfDay, ZoneId zone) {
        Instant in(DateOrder order) {
            return LocalDate.ofEpochDay(date.epochDay(order))
                    .atStartOfDay()
                    .plusNanos(1000 * microOfDay)
                    .atZone(zone)
                    .toInstant();
        }
    }

    BookReader(Table table, String defaultBook, @Nullable ZoneId zone) {
        this.table = table;
        this.defaultBook = defaultBook;
        this.zone = zone;
    }

    List<BookRow> read(Consumer<String> remarks) {
        readHeader(remarks);
        List<Written> rows = new ArrayList<>();
        for (TableRow row = table.next(); row != null; row = table.next()) {
            if (rows.size() == MAX_ROWS) {
                throw fault(row, "a file of books has at most " + Text.count(MAX_ROWS, "row") + ". Split it.");
            }
            if (!isAside(row)) {
                rows.add(new Written(new BookRow(place(row), book(row), holding(row), null), time(row)));
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(table.name() + ": it has no holding. " + EXAMPLE);
        }
        DateOrder order = WrittenDate.soleOrder(
                rows.stream()
                        .map(Written::time)
                        .filter(Objects::nonNull)
                        .map(WrittenTime::date)
                        .toList(),
                table.name());
        return rows.stream()
                .map(one -> new BookRow(
                        one.row.place(),
                        one.row.book(),
                        one.row.holding(),
                        one.time == null ? null : one.time.in(order)))
                .toList();
    }

    private void readHeader(Consumer<String> remarks) {
        for (int count = 0; !isHeader(); count++) {
            TableRow row = table.next();
            if (row == null || count == MAX_ROWS_BEFORE_HEADER) {
                throw new InputException(table.name()
                        + ": it needs a header with the column symbol, and with quantity or value. " + EXAMPLE);
            }
            header = row.fields();
            columns = BookColumn.findIn(header);
        }
        List<String> others = new ArrayList<>();
        for (int place = 0; place < header.size(); place++) {
            String heading = BookColumn.folded(header.get(place));
            if (heading.isEmpty() || columns.containsValue(place)) {
                continue;
            }
            if (columns.values().stream()
                    .map(header::get)
                    .map(BookColumn::folded)
                    .anyMatch(heading::equals)) {
                throw new InputException(table.name() + ": it has two columns " + heading + ". Keep one of them.");
            }
            others.add(Excerpt.of(header.get(place)));
        }
        if (!others.isEmpty()) {
            remarks.accept(table.name() + ": these columns are not read: " + String.join(", ", others) + ".");
        }
    }

    private boolean isHeader() {
        return columns.containsKey(BookColumn.SYMBOL)
                && (columns.containsKey(BookColumn.QUANTITY) || columns.containsKey(BookColumn.VALUE));
    }

    /** Comments, totals and repeated headers are no holdings. A book may be named #1, and a symbol TOTAL. */
    private boolean isAside(TableRow row) {
        String first = row.field(0);
        return (BookColumn.folded(first).equals("total")
                        && field(row, BookColumn.SYMBOL).isEmpty())
                || first.startsWith("# ")
                || (row.size() == 1 && (first.startsWith("#") || first.startsWith("```")))
                || row.fields().equals(header);
    }

    private String book(TableRow row) {
        String book = columns.containsKey(BookColumn.BOOK) ? field(row, BookColumn.BOOK) : defaultBook;
        Books.flawOfName(book).ifPresent(flaw -> {
            throw fault(row, flaw + ". Name the book in each row, in the column book.");
        });
        return book;
    }

    private Holding holding(TableRow row) {
        if (row.size() > header.size()) {
            throw fault(row, "it has more fields than the header. Put quotes around one that holds the separator.");
        }
        String fx = field(row, BookColumn.FX);
        Holding holding = new Holding(
                field(row, BookColumn.SYMBOL),
                number(row, BookColumn.QUANTITY),
                number(row, BookColumn.VALUE),
                Objects.requireNonNullElse(number(row, BookColumn.MULTIPLIER), 1.0),
                fx.isEmpty() ? null : fx);
        Books.flaw(holding).ifPresent(flaw -> {
            throw fault(row, flaw + ".");
        });
        return holding;
    }

    /** Accountants put a negative amount in brackets, or its sign behind it. */
    private @Nullable Double number(TableRow row, BookColumn column) {
        String text = field(row, column);
        if (text.isEmpty()) {
            return null;
        }
        Matcher negative = BRACKETED_OR_TRAILING_MINUS.matcher(text);
        char[] digits = (negative.matches() ? negative.replaceFirst("-$1$2") : text).toCharArray();
        DecimalMark mark = row.markOf(requireNonNull(columns.get(column)));
        double number = mark.parse(digits, 0, digits.length);
        String what = "the " + column.label() + " '" + Excerpt.of(text) + "'";
        if (Double.isNaN(number) || text.endsWith("%")) {
            throw fault(row, what + " is not a number. Write it as -1500.5, or leave the field empty.");
        }
        if (mark == DecimalMark.EITHER
                && DecimalMark.POINT.parse(digits, 0, digits.length)
                        != DecimalMark.COMMA.parse(digits, 0, digits.length)) {
            throw fault(
                    row,
                    what
                            + " may have decimals or thousands. Write it without a mark for thousands, or with a fourth decimal.");
        }
        return number;
    }

    private @Nullable WrittenTime time(TableRow row) {
        String text = field(row, BookColumn.TIME);
        if (text.isEmpty()) {
            return null;
        }
        if (!stamp.read(row, requireNonNull(columns.get(BookColumn.TIME)))) {
            throw fault(
                    row, "'" + Excerpt.of(text) + "' is not a time. Write it as 2024-03-08 or 2024-03-08T13:30:00Z.");
        }
        return new WrittenTime(stamp.date(), stamp.hasClock() ? stamp.microOfDay() : 0, zoneOfStamp(row));
    }

    private ZoneId zoneOfStamp(TableRow row) {
        String name = stamp.zoneName();
        if (stamp.offset() != null) {
            return stamp.offset();
        }
        return name == null
                ? Objects.requireNonNullElse(zone, ZoneOffset.UTC)
                : ZoneNames.of(name, zone)
                        .orElseThrow(() -> fault(
                                row,
                                "the zone '" + Excerpt.of(name)
                                        + "' is unknown, or has several meanings. Write an offset such as -05:00."));
    }

    private String field(TableRow row, BookColumn column) {
        Integer place = columns.get(column);
        String text = place == null ? "" : row.field(place);
        boolean isName = column == BookColumn.BOOK || column == BookColumn.SYMBOL;
        return !isName && BLANKS.contains(text) ? "" : text;
    }

    private String place(TableRow row) {
        return table.name() + ", line " + row.line();
    }

    private InputException fault(TableRow row, String problem) {
        return new InputException(place(row) + ": " + problem);
    }
}
