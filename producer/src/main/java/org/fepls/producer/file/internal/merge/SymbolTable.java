package org.fepls.producer.file.internal.merge;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.fepls.producer.Splits;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.schemas.Symbols;
import org.jspecify.annotations.Nullable;

/** The symbols of all the files that are read together, numbered from 0. Each contract has a number. */
public final class SymbolTable {
    private static final int MAX_SYMBOLS = 100_000;

    private static final int MAX_CONTRACTS = 500_000;

    private final Splits splits;
    private final Map<String, Boolean> isReturns = new LinkedHashMap<>();
    private final Map<Entry, Integer> numbers = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();

    private record Entry(String symbol, @Nullable String contract, boolean isReturns) {}

    public SymbolTable(Splits splits) {
        this.splits = splits;
    }

    int numberOf(String symbol, @Nullable String contract, Values values, String place) {
        Symbols.flaw(symbol).ifPresent(flaw -> {
            throw new InputException(
                    place + ": " + flaw + ". Mend '" + Excerpt.of(symbol) + "', or give another name with --symbol.");
        });
        Entry entry = new Entry(symbol, contract, values != Values.PRICES);
        boolean wasReturns = isReturns.computeIfAbsent(symbol, unused -> entry.isReturns());
        int number = numbers.computeIfAbsent(entry, unused -> entries.size());
        if (isReturns.size() > MAX_SYMBOLS) {
            throw new InputException(place + ": more symbols than the limit of 100,000. Read fewer at a time.");
        }
        if (number == MAX_CONTRACTS) {
            throw new InputException(place + ": more contracts than the limit of 500,000. If the column does not name"
                    + " contracts, give --contract-column none.");
        }
        if (number == entries.size()) {
            entries.add(entry);
        }
        if (wasReturns != entry.isReturns()) {
            throw new InputException(place + ": " + symbol
                    + " has prices in one file and returns in another. Give one kind for each symbol.");
        }
        return number;
    }

    public Set<String> symbols() {
        return Collections.unmodifiableSet(isReturns.keySet());
    }

    int size() {
        return entries.size();
    }

    Bar bar(int symbol, long epochMinute, double value) {
        Entry entry = entries.get(symbol);
        Instant minute = Instant.ofEpochSecond(60 * epochMinute);
        return entry.isReturns()
                ? new Bar(entry.symbol(), minute, Double.NaN, value, entry.contract(), splits)
                : new Bar(entry.symbol(), minute, value, Double.NaN, entry.contract(), splits);
    }
}
