package org.fepls.report.forecast;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/** Trades to try on the books, each written as {@code SYMBOL=AMOUNT} or {@code BOOK:SYMBOL=AMOUNT}. */
public final class WhatIf {
    private final Map<String, List<Holding>> byBook = new TreeMap<>();

    /**
     * Reads the trades. An amount replaces the holding's quantity, or its value if it is held by value. Without a book,
     * a trade goes to those that name its symbol, or else to all.
     */
    public WhatIf(List<String> trades, List<Holdings> books, Set<String> known) {
        Map<String, Map<String, Holding>> latest = new TreeMap<>();
        for (Holdings change : books) {
            Map<String, Holding> own = latest.computeIfAbsent(change.getBook(), unused -> new HashMap<>());
            change.getHoldings().forEach(holding -> own.put(holding.getSymbol(), holding));
        }
        trades.forEach(trade -> add(trade, latest, known));
    }

    /** Returns the holdings that the book would have in place of its own. */
    List<Holding> of(String book) {
        return byBook.getOrDefault(book, List.of());
    }

    /** Tells whether the book has trades, and already holds what they ask for. */
    boolean changesNothingIn(String book, List<Holding> held) {
        List<String> symbols = held.stream().map(Holding::getSymbol).toList();
        return byBook.containsKey(book)
                && of(book).stream()
                        .allMatch(holding -> Books.amount(holding) == 0
                                ? !symbols.contains(holding.getSymbol())
                                : held.contains(holding));
    }

    private void add(String trade, Map<String, Map<String, Holding>> books, Set<String> known) {
        if (books.isEmpty()) {
            throw fault(trade, "there is no book to try it on. Give --books FILE");
        }
        String target = trade.substring(0, Math.max(0, trade.lastIndexOf('=')));
        double amount = amount(trade);
        Optional<String> book = books.keySet().stream()
                .filter(name -> !known.contains(target) && target.startsWith(name + ":"))
                .max(Comparator.comparingInt(String::length));
        String symbol = target.substring(book.map(name -> name.length() + 1).orElse(0));
        if (!known.contains(symbol)) {
            throw fault(trade, "there are no prices of " + symbol + ". Mend the name, or add its file");
        }
        List<String> holders = books.keySet().stream()
                .filter(name -> books.getOrDefault(name, Map.of()).containsKey(symbol))
                .toList();
        for (String name : book.map(List::of).orElse(holders.isEmpty() ? List.copyOf(books.keySet()) : holders)) {
            Holding holding = resized(requireNonNull(books.get(name)).get(symbol), symbol, amount);
            Books.flaw(holding).ifPresent(flaw -> {
                throw fault(trade, flaw);
            });
            byBook.computeIfAbsent(name, unused -> new ArrayList<>()).add(holding);
        }
    }

    private static Holding resized(@Nullable Holding held, String symbol, double amount) {
        Holding.Builder holding = held == null ? Holding.newBuilder().setSymbol(symbol) : Holding.newBuilder(held);
        return (held == null || held.getValue() == null ? holding.setQuantity(amount) : holding.setValue(amount))
                .build();
    }

    private static double amount(String trade) {
        String[] sides = trade.split("=(?=[^=]*$)", -1);
        try {
            return new BigDecimal(sides.length == 2 ? sides[1].strip().replace('−', '-') : "").doubleValue();
        } catch (NumberFormatException e) {
            throw fault(trade, "write it as SYMBOL=AMOUNT or BOOK:SYMBOL=AMOUNT, such as BTCUSD=1.5");
        }
    }

    private static UsageException fault(String trade, String problem) {
        return new UsageException("--what-if " + trade + ": " + problem + ".");
    }
}
