package org.fepls.stream.internal.book;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.Split;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What a book holds, and the changes whose time has yet to come. A replay may bring years of those at once. */
final class Ledger {
    static final char KIND = 'h';
    private static final char COMING_KIND = 'c';

    /** A change's place is its minute, and in these lower bits its turn within that minute. */
    private static final int TURN_BITS = 30;

    /** A tenth of 30 shares is to be 3, and not 3.0000000000000004. */
    private static final MathContext QUANTITY_DIGITS = new MathContext(15);

    private final ByteStore store;
    private final String book;
    private final SortedMap<String, Holding> held = new TreeMap<>();

    /** By symbol, the minute of the change that gave the holding, whose shares its quantity counts. */
    private final Map<String, Long> givenAt = new TreeMap<>();

    private final NavigableMap<Long, Holdings> coming = new TreeMap<>();

    /** By symbol, the count of coming changes that need it. */
    private final Map<String, Integer> comingSymbols = new HashMap<>();

    private long nextChangeMinute = Minutes.FOREVER;

    /** Why the latest change was refused, if it was. */
    private @Nullable String refusal;

    Ledger(ByteStore store, String book) {
        this.store = store;
        this.book = book;
        byte[] stored = store.get(StateKeys.of(KIND, book));
        if (stored != null) {
            StateReader in = new StateReader(stored);
            in.list(StoredInputs::readHolding).forEach(holding -> held.put(holding.getSymbol(), holding));
            givenAt.putAll(in.map(StateReader::text, StateReader::int64));
            refusal = in.optional(StateReader::text);
            store.scan(key(0), key(Long.MAX_VALUE), (key, value) -> {
                StateReader change = new StateReader(value);
                remember(change.int64(), StoredInputs.readHoldings(change));
            });
        }
    }

    /** Takes a change that has a time, or refuses all of it. */
    void add(Holdings change) {
        refusal = Books.flaw(change)
                .or(() -> excess(change))
                .map(flaw -> "A change of the holdings was refused: " + flaw + ".")
                .orElse(null);
        if (refusal == null) {
            long first = firstPlaceIn(minuteOf(change));
            Long last = coming.lowerKey(firstPlaceIn(minuteOf(change) + 1));
            long place = last == null ? first : Math.max(first, last + 1);
            remember(place, change);
            StateWriter out = new StateWriter().int64(place);
            StoredInputs.writeHoldings(change, out);
            store.put(key(place), out.toBytes());
        }
        save();
    }

    /** Makes the changes up to the minute. */
    void moveTo(long minute) {
        while (nextChangeMinute <= minute) {
            Map.Entry<Long, Holdings> due = coming.pollFirstEntry();
            apply(due.getValue(), held);
            due.getValue().getHoldings().forEach(holding -> givenAt.put(holding.getSymbol(), minuteOf(due.getValue())));
            symbolsOf(due.getValue())
                    .forEach(symbol ->
                            comingSymbols.computeIfPresent(symbol, (unused, count) -> count == 1 ? null : count - 1));
            store.delete(key(due.getKey()));
            nextChangeMinute = coming.isEmpty()
                    ? Minutes.FOREVER
                    : minuteOf(coming.firstEntry().getValue());
        }
        givenAt.keySet().retainAll(held.keySet());
        save();
    }

    /** Restates the quantities that were given after the time of their symbol's split. */
    void countInOldShares(Map<String, Split> splits) {
        splits.forEach((symbol, split) -> {
            if (givenAt.getOrDefault(symbol, Minutes.NEVER) >= Minutes.of(split.getTime())) {
                scale(symbol, 1 / split.getRatio());
            }
        });
    }

    void countInNewShares(Map<String, Split> splits) {
        splits.forEach((symbol, split) -> scale(symbol, split.getRatio()));
        save();
    }

    /** Returns the holdings in the order of their symbols. */
    List<Holding> held() {
        return List.copyOf(held.values());
    }

    /** Returns what is held once the changes up to the minute are made. */
    List<Holding> heldAt(long minute) {
        return List.copyOf(bySymbolAt(minute).values());
    }

    /** Returns the symbols of the holdings that there are or will be. */
    SortedSet<String> symbols() {
        SortedSet<String> symbols = Quotes.symbolsOf(held.values().stream());
        symbols.addAll(comingSymbols.keySet());
        return symbols;
    }

    long nextChangeMinute() {
        return nextChangeMinute;
    }

    Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    private void scale(String symbol, double factor) {
        Holding holding = held.get(symbol);
        if (holding != null && holding.getQuantity() != null) {
            double quantity = new BigDecimal(holding.getQuantity() * factor, QUANTITY_DIGITS).doubleValue();
            held.put(symbol, Holding.newBuilder(holding).setQuantity(quantity).build());
        }
    }

    private void remember(long place, Holdings change) {
        coming.put(place, change);
        symbolsOf(change).forEach(symbol -> comingSymbols.merge(symbol, 1, Integer::sum));
        nextChangeMinute = Math.min(nextChangeMinute, minuteOf(change));
    }

    private SortedMap<String, Holding> bySymbolAt(long minute) {
        SortedMap<String, Holding> after = new TreeMap<>(held);
        coming.headMap(firstPlaceIn(minute + 1)).values().forEach(change -> apply(change, after));
        return after;
    }

    private Optional<String> excess(Holdings change) {
        if (held.size() + comingSymbols.size() + change.getHoldings().size() <= Books.MAX_HOLDINGS) {
            return Optional.empty();
        }
        SortedMap<String, Holding> after = bySymbolAt(minuteOf(change));
        apply(change, after);
        return Books.flawOfSize(after.size());
    }

    private void save() {
        store.putLazily(
                StateKeys.of(KIND, book),
                () -> new StateWriter()
                        .list(held.values(), StoredInputs::writeHolding)
                        .list(
                                givenAt.entrySet(),
                                (given, writer) -> writer.text(given.getKey()).int64(given.getValue()))
                        .optional(refusal, (text, writer) -> writer.text(text))
                        .toBytes());
    }

    private byte[] key(long place) {
        return StateKeys.of(COMING_KIND, book, place);
    }

    private static void apply(Holdings change, Map<String, Holding> holdings) {
        if (change.getReplacesAll()) {
            holdings.clear();
        }
        for (Holding holding : change.getHoldings()) {
            if (Books.amount(holding) == 0) {
                holdings.remove(holding.getSymbol());
            } else {
                holdings.put(holding.getSymbol(), holding);
            }
        }
    }

    private static Set<String> symbolsOf(Holdings change) {
        return Quotes.symbolsOf(change.getHoldings().stream().filter(holding -> Books.amount(holding) != 0));
    }

    private static long firstPlaceIn(long minute) {
        return (minute - Minutes.NEVER) << TURN_BITS;
    }

    private static long minuteOf(Holdings change) {
        return Minutes.of(change.getTime());
    }
}
