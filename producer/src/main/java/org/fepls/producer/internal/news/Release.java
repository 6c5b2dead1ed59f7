package org.fepls.producer.internal.news;

import java.time.Instant;
import java.util.Set;
import org.fepls.display.Text;
import org.jspecify.annotations.Nullable;

/**
 * One row of the calendar.
 *
 * @param symbols those that it concerns, {@link Text#nameKey}; empty for all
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
                : symbols.contains(Text.nameKey(symbol));
    }
}
