package org.fepls.producer.internal.news;

import java.text.Normalizer;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of the calendar.
 *
 * @param symbols those that it concerns, {@link #folded}; empty for all
 * @param currency whose symbols it concerns if it names none; null for all
 */
record Release(
        Instant time,
        String kind,
        Set<String> symbols,
        @Nullable String currency,
        Impact impact) {
    /** A symbol whose name shows no currency may be of any. */
    boolean concerns(String symbol, Set<String> currencies) {
        return symbols.isEmpty()
                ? currency == null || currencies.isEmpty() || currencies.contains(currency)
                : symbols.contains(folded(symbol));
    }

    /** Takes out what differs as people type symbols: case, full-width letters, a closing full stop. */
    static String folded(String symbols) {
        String upper = Normalizer.normalize(symbols, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
        return upper.endsWith(".") ? upper.substring(0, upper.length() - 1) : upper;
    }
}
