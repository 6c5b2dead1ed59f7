package org.fepls.producer.internal.book;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.fepls.producer.Prices;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.open.Source;
import org.fepls.producer.file.internal.split.Table;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/**
 * A file of books, however it was saved. docs/books.md says what it may look like. All its methods throw {@link
 * InputException} if a row is at fault, and name that row.
 */
public final class BookFile {
    public static final BookFile NONE = new BookFile(List.of());

    private final List<BookRow> rows;

    private BookFile(List<BookRow> rows) {
        this.rows = rows;
    }

    /**
     * Reads the whole file.
     *
     * @param zone of times that name none; null for UTC
     * @param remarks hears what was left out
     */
    public static BookFile read(Path path, @Nullable ZoneId zone, Consumer<String> remarks) {
        return read(path, zone, null, remarks);
    }

    /** Reads a file whose dates may not show their order. */
    public static BookFile read(
            Path path, @Nullable ZoneId zone, @Nullable DateOrder dateOrder, Consumer<String> remarks) {
        Source source = Source.of(path);
        try (Table table = Table.open(source)) {
            return new BookFile(new BookReader(table, source.stem()).read(zone, dateOrder, remarks));
        }
    }

    /**
     * Returns a change for each book and time, by the book's name and then in time order. A symbol's own row outranks a
     * pattern of the same time.
     *
     * @param known the symbols that have prices
     * @param untimed the time of rows that have none: {@link Books#FROM_THE_START}, or null for when they are received
     */
    public List<Holdings> changes(Set<String> known, @Nullable Instant untimed) {
        Map<String, Map<Instant, List<BookRow>>> books = new TreeMap<>();
        for (BookRow row : rows) {
            books.computeIfAbsent(row.book(), unused -> new TreeMap<>())
                    .computeIfAbsent(Objects.requireNonNullElse(row.time(), Instant.MIN), unused -> new ArrayList<>())
                    .add(row);
            if (books.size() > Books.MAX_BOOKS) {
                throw row.fault("a file has at most " + Text.count(Books.MAX_BOOKS, "book") + ". Split it.");
            }
        }
        List<Holdings> changes = new ArrayList<>();
        books.forEach((book, byTime) -> {
            Set<String> held = new HashSet<>();
            byTime.forEach((time, own) -> {
                List<Holding> holdings = holdings(own, known);
                requireRoom(held, holdings, own.get(own.size() - 1));
                changes.add(new Holdings(book, holdings, time.equals(Instant.MIN) ? untimed : time, false));
            });
        });
        return changes;
    }

    /**
     * Returns the changes from now on, for a deployment whose prices may be yet to come. A row of a symbol that is not
     * known is kept, and a pattern that matches none is left out. Both are remarked on.
     */
    public List<Holdings> changesAheadOf(Set<String> known, Consumer<String> remarks) {
        Set<String> expected = new HashSet<>(known);
        List<BookRow> kept = new ArrayList<>();
        for (BookRow row : rows) {
            try {
                var unused = row.holdingsAmong(known);
            } catch (InputException unknown) {
                remarks.accept(String.valueOf(unknown.getMessage()));
                if (row.isPattern()) {
                    continue;
                }
                expected.addAll(Books.symbols(row.holding()));
            }
            kept.add(row);
        }
        return new BookFile(kept).changes(expected, null);
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    boolean hasPatterns() {
        return rows.stream().anyMatch(BookRow::isPattern);
    }

    /** Returns the changes for a history, from whose start the rows without a time are held. */
    public List<Holdings> changesOver(Prices history) {
        return changes(history.symbols().orElse(Set.of()), Books.FROM_THE_START);
    }

    /** Returns the history's bars, and refuses the first that has no price though a quantity needs one. */
    public Prices checked(Prices history) {
        Set<String> known = history.symbols().orElse(Set.of());
        Map<String, BookRow> needingPrices = new HashMap<>();
        for (BookRow row : rows) {
            if (row.holding().getQuantity() != null && row.holding().getQuantity() != 0) {
                row.holdingsAmong(known).stream()
                        .flatMap(holding -> Books.symbols(holding).stream())
                        .forEach(symbol -> needingPrices.putIfAbsent(symbol, row));
            }
        }
        return needingPrices.isEmpty() ? history : new PricedBars(history, needingPrices);
    }

    private record PricedBars(Prices bars, Map<String, BookRow> needingPrices) implements Prices {
        @Override
        public Optional<Set<String>> symbols() {
            return bars.symbols();
        }

        @Override
        public double progress() {
            return bars.progress();
        }

        @Override
        public @Nullable Bar next() {
            Bar bar = bars.next();
            if (bar != null && !bar.hasClose() && needingPrices.containsKey(bar.symbol())) {
                throw needingPrices
                        .get(bar.symbol())
                        .fault(bar.symbol() + " has returns but no prices, so a quantity cannot be valued."
                                + " Give the money held as its value, or a file of its prices.");
            }
            return bar;
        }

        @Override
        public void close() {
            bars.close();
        }
    }

    private static List<Holding> holdings(List<BookRow> sameTime, Set<String> known) {
        Map<String, Holding> bySymbol = new TreeMap<>();
        Set<String> named = new HashSet<>();
        for (BookRow row : sameTime) {
            if (!named.add(row.holding().getSymbol())) {
                throw row.fault(row.book() + " has an earlier row for "
                        + row.holding().getSymbol() + ". Add the two up in one row, or give the later one a time.");
            }
            for (Holding holding : row.holdingsAmong(known)) {
                if (!row.isPattern() || !named.contains(holding.getSymbol())) {
                    bySymbol.put(holding.getSymbol(), holding);
                }
            }
        }
        return List.copyOf(bySymbol.values());
    }

    private static void requireRoom(Set<String> held, List<Holding> change, BookRow row) {
        for (Holding holding : change) {
            if (Books.amount(holding) == 0) {
                held.remove(holding.getSymbol());
            } else {
                held.add(holding.getSymbol());
            }
        }
        Books.flawOfSize(held.size()).ifPresent(flaw -> {
            throw row.fault(flaw + ".");
        });
    }
}
