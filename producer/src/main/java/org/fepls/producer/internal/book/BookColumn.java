package org.fepls.producer.internal.book;

import java.text.Normalizer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The columns of a file of books, each with the headings that it goes by, its own first. */
enum BookColumn {
    BOOK("book", "portfolio", "account", "desk"),
    SYMBOL("symbol", "ticker", "instrument"),
    QUANTITY("quantity", "qty", "units", "shares", "contracts"),
    VALUE("value", "notional", "exposure"),
    MULTIPLIER("multiplier", "pointvalue", "contractsize"),
    FX("fx", "fxrate"),
    TIME("time", "date", "datetime", "timestamp", "from");

    private final String headings;

    BookColumn(String... headings) {
        this.headings = String.join(" ", headings);
    }

    /** Returns where each column is that the header has. */
    static Map<BookColumn, Integer> findIn(List<String> header) {
        List<String> folded = header.stream().map(BookColumn::folded).toList();
        Map<BookColumn, Integer> places = new EnumMap<>(BookColumn.class);
        for (BookColumn column : values()) {
            Stream.of(column.headings.split(" "))
                    .filter(folded::contains)
                    .findFirst()
                    .ifPresent(heading -> places.put(column, folded.indexOf(heading)));
        }
        return places;
    }

    /** Drops case, spaces, marks and a unit in brackets, as in {@code Value (USD)}. */
    static String folded(String heading) {
        return Normalizer.normalize(heading, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]", "");
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
