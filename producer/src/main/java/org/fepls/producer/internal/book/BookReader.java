package org.fepls.producer.internal.book;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.fepls.avro.Holding;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.fepls.producer.file.internal.field.WrittenTime;
import org.fepls.producer.file.internal.split.Table;
import org.fepls.producer.internal.list.ListTable;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into {@link BookRow}s. */
final class BookReader {
    private static final String EXAMPLE = "Its first rows could be symbol,quantity and BTCUSD,3.";

    private final String name;
    private final ListTable list;
    private final String defaultBook;
    private final Map<String, String> spellings = new HashMap<>();

    /** A row whose date may still be read in several ways. */
    private record Written(
            String place,
            String book,
            Holding holding,
            @Nullable WrittenTime time) {}

    BookReader(Table table, String defaultBook) {
        this.defaultBook = defaultBook;
        name = table.name();
        list = new ListTable(
                table,
                List.of(BookColumn.values()),
                found -> found.contains(BookColumn.SYMBOL)
                        && (found.contains(BookColumn.QUANTITY) || found.contains(BookColumn.VALUE)),
                "the column symbol, and with quantity or value. " + EXAMPLE);
    }

    List<BookRow> read(@Nullable ZoneId zone, @Nullable DateOrder dateOrder, Consumer<String> remarks) {
        list.remarkOnOtherColumns(remarks);
        List<Written> rows = new ArrayList<>();
        while (list.next(BookColumn.SYMBOL)) {
            rows.add(new Written(list.place(), book(), holding(), list.time(BookColumn.TIME, zone)));
        }
        if (rows.isEmpty()) {
            throw new InputException(name + ": it has no holding. " + EXAMPLE);
        }
        DateOrder order = WrittenDate.soleOrder(
                rows.stream()
                        .map(Written::time)
                        .filter(Objects::nonNull)
                        .map(WrittenTime::date)
                        .toList(),
                dateOrder,
                name);
        return rows.stream()
                .map(row -> new BookRow(row.place, row.book, row.holding, row.time == null ? null : row.time.in(order)))
                .toList();
    }

    private String book() {
        String book = list.has(BookColumn.BOOK) ? list.text(BookColumn.BOOK) : defaultBook;
        Books.flawOfName(book).ifPresent(flaw -> {
            throw list.fault(flaw + ". Name the book in each row, in the column book.");
        });
        String first = spellings.computeIfAbsent(Text.nameKey(book), unused -> book);
        if (!first.equals(book)) {
            throw list.fault("the books " + first + " and " + book
                    + " look like one. Write them alike, or name them further apart.");
        }
        return book;
    }

    private Holding holding() {
        String fx = list.text(BookColumn.FX);
        Holding holding = new Holding(
                list.text(BookColumn.SYMBOL),
                list.number(BookColumn.QUANTITY),
                list.number(BookColumn.VALUE),
                Objects.requireNonNullElse(list.number(BookColumn.MULTIPLIER), 1.0),
                fx.isEmpty() ? null : fx);
        Books.flaw(holding).ifPresent(flaw -> {
            throw list.fault(flaw + ".");
        });
        return holding;
    }
}
