package org.fepls.schemas.internal.book;

import org.fepls.avro.Holding;
import org.jspecify.annotations.Nullable;

/** What turns a holding's profit into its book's money: a symbol's price, or one over it. */
public record FxRate(String symbol, boolean isInverse) {
    private static final String INVERSE = "1/";

    /** Returns the holding's rate, or null if it is in the book's money already. */
    public static @Nullable FxRate of(Holding holding) {
        String text = holding.getFx();
        if (text == null || text.isEmpty()) {
            return null;
        }
        boolean isInverse = text.startsWith(INVERSE);
        return new FxRate(text.substring(isInverse ? INVERSE.length() : 0).strip(), isInverse);
    }

    /** Turns the symbol's price into the rate, or a ratio of its prices into that of the rates. */
    public double from(double price) {
        return isInverse ? 1 / price : price;
    }
}
