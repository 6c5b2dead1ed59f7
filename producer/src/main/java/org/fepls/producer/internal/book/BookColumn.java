package org.fepls.producer.internal.book;

import java.util.List;
import org.fepls.producer.internal.list.ListColumn;

/** The columns of a file of books, each with the headings that it goes by, its own first. */
enum BookColumn implements ListColumn {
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

    @Override
    public List<String> headings() {
        return List.of(headings.split(" "));
    }

    @Override
    public boolean holdsNames() {
        return this == BOOK || this == SYMBOL;
    }
}
