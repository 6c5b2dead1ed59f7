package org.fepls.stream.internal.book;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What a book holds, and the changes whose time has yet to come. */
final class Ledger {
    private final SortedMap<String, Holding> held = new TreeMap<>();

    /** In the order of their times, and else as they came. */
    private final List<Holdings> coming = new ArrayList<>();

    /** Why the latest change was refused, if it was. */
    private @Nullable String refusal;

    /** Takes a change that has a time, or refuses all of it. */
    void add(Holdings change) {
        refusal = Books.flaw(change)
                .or(() -> excess(change))
                .map(flaw -> "A change of the holdings was refused: " + flaw + ".")
                .orElse(null);
        if (refusal == null) {
            coming.add(change);
            coming.sort(Comparator.comparingLong(Ledger::minuteOf));
        }
    }

    /** Returns the holdings in the order of their symbols. */
    List<Holding> held() {
        return List.copyOf(held.values());
    }

    Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }

    long nextChangeMinute() {
        return coming.isEmpty() ? Minutes.FOREVER : minuteOf(coming.get(0));
    }

    /** Returns what is held once the changes up to the minute are made. */
    List<Holding> heldAt(long minute) {
        SortedMap<String, Holding> after = new TreeMap<>(held);
        coming.stream().takeWhile(change -> minuteOf(change) <= minute).forEach(change -> apply(change, after));
        return List.copyOf(after.values());
    }

    void moveTo(long minute) {
        while (nextChangeMinute() <= minute) {
            apply(coming.remove(0), held);
        }
    }

    /** Returns the holdings that there are or will be. */
    Stream<Holding> all() {
        return Stream.concat(held.values().stream(), coming.stream().flatMap(change -> change.getHoldings().stream()))
                .filter(holding -> Books.amount(holding) != 0);
    }

    void writeTo(StateWriter out) {
        out.list(held.values(), StoredInputs::writeHolding)
                .list(coming, StoredInputs::writeHoldings)
                .optional(refusal, (text, writer) -> writer.text(text));
    }

    void readFrom(StateReader in) {
        in.list(StoredInputs::readHolding).forEach(holding -> held.put(holding.getSymbol(), holding));
        coming.addAll(in.list(StoredInputs::readHoldings));
        refusal = in.optional(StateReader::text);
    }

    private Optional<String> excess(Holdings change) {
        SortedMap<String, Holding> after = new TreeMap<>();
        heldAt(minuteOf(change)).forEach(holding -> after.put(holding.getSymbol(), holding));
        apply(change, after);
        return after.size() > Books.MAX_HOLDINGS
                ? Optional.of("a book has at most " + Books.MAX_HOLDINGS + " holdings. Split it")
                : Optional.empty();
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

    private static long minuteOf(Holdings change) {
        return Minutes.of(change.getTime());
    }
}
