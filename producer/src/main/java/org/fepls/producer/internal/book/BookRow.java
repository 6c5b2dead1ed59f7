package org.fepls.producer.internal.book;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fepls.avro.Holding;
import org.fepls.producer.InputException;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.internal.book.FxRate;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file of books. Its symbol may be a pattern, in which {@code *} stands for any characters.
 *
 * @param place the file and the line, for a message
 * @param time null if the row has none
 */
record BookRow(
        String place,
        String book,
        Holding holding,
        @Nullable Instant time) {

    boolean isPattern() {
        return holding.getSymbol().contains("*");
    }

    /** Returns the holdings that it stands for among the symbols that have prices. */
    List<Holding> holdingsAmong(Set<String> known) {
        FxRate rate = FxRate.of(holding);
        if (rate != null && !known.contains(rate.symbol())) {
            throw fault("there are no prices of the fx rate " + rate.symbol() + ". " + remedy(known));
        }
        List<Holding> holdings = matches(known).stream()
                .map(symbol -> Holding.newBuilder(holding).setSymbol(symbol).build())
                .toList();
        if (holdings.isEmpty()) {
            throw fault((isPattern() ? "no symbol matches " : "there are no prices of ") + holding.getSymbol() + ". "
                    + remedy(known));
        }
        return holdings;
    }

    InputException fault(String problem) {
        return new InputException(place + ": " + problem);
    }

    private List<String> matches(Set<String> known) {
        String symbol = holding.getSymbol();
        if (!isPattern()) {
            // A holding that is being closed needs no prices.
            return known.contains(symbol) || Books.amount(holding) == 0 ? List.of(symbol) : List.of();
        }
        List<String> parts = List.of(symbol.split("\\*", -1));
        return known.stream().filter(name -> fits(name, parts)).sorted().toList();
    }

    private static boolean fits(String name, List<String> parts) {
        String last = parts.get(parts.size() - 1);
        int end = parts.get(0).length();
        for (String part : parts.subList(1, parts.size() - 1)) {
            int start = name.indexOf(part, end);
            if (start < 0) {
                return false;
            }
            end = start + part.length();
        }
        return name.startsWith(parts.get(0)) && name.endsWith(last) && end + last.length() <= name.length();
    }

    private static String remedy(Set<String> known) {
        int shown = 20;
        return "Mend the name, or add its prices. There are those of "
                + (known.isEmpty()
                        ? "no symbol"
                        : known.stream().sorted().limit(shown).collect(Collectors.joining(", ")))
                + (known.size() > shown ? " and more." : ".");
    }
}
