package org.fepls.display;

import java.util.Locale;
import org.fepls.avro.Withdrawal;
import org.fepls.schemas.internal.book.Books;

/** What is bounded: a pair or a book. One of each may have the same name. */
public record Target(Kind kind, String name) {
    public enum Kind {
        PAIR,
        BOOK;

        /** Returns {@code pair} or {@code book}, under which JSON and labels give the name. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Target pair(String name) {
        return new Target(Kind.PAIR, name);
    }

    public static Target book(String name) {
        return new Target(Kind.BOOK, name);
    }

    /** Returns whose alerts are withdrawn. The record names a book in the place of a pair. */
    public static Target of(Withdrawal withdrawal) {
        return withdrawal.getMeasure().equals(Books.MEASURE) ? book(withdrawal.getPair()) : pair(withdrawal.getPair());
    }

    public boolean isBook() {
        return kind == Kind.BOOK;
    }
}
