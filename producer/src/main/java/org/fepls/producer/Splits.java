package org.fepls.producer;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.fepls.display.Text;
import org.jspecify.annotations.Nullable;

/** The splits and dividends of any symbols. A {@link Bar} that has them gets a return without them. */
public final class Splits {
    public static final Splits NONE = new Splits(List.of());

    private final Map<String, NavigableMap<Instant, Entry>> bySymbol = new HashMap<>();

    /**
     * What becomes of one share.
     *
     * @param time from when it trades split, or without the dividend
     * @param ratio the new shares for it, which is 1 if there is no split
     * @param dividend the money paid on it, in the unit of its price
     */
    public record Entry(String symbol, Instant time, double ratio, double dividend) {
        private Entry followedBy(Entry next) {
            boolean isLastSplit = ratio != 1 && next.ratio == 1;
            return new Entry(
                    symbol, isLastSplit ? time : next.time, ratio * next.ratio, dividend + ratio * next.dividend);
        }
    }

    /** Takes entries in any order. A dividend at the time of a split is paid on each new share. */
    public Splits(List<Entry> entries) {
        entries.stream()
                .sorted(Comparator.comparing(entry -> entry.ratio == 1))
                .forEach(entry -> bySymbol.computeIfAbsent(Text.nameKey(entry.symbol), unused -> new TreeMap<>())
                        .merge(entry.time, entry, Entry::followedBy));
    }

    /** Tells whether there are entries, and all are of other symbols than these. */
    public boolean missesAll(Set<String> symbols) {
        return !bySymbol.isEmpty() && symbols.stream().map(Text::nameKey).noneMatch(bySymbol::containsKey);
    }

    /** Returns the symbol's entries after one time and up to another as one, or null if it has none. */
    @Nullable
    Entry between(String symbol, Instant after, Instant until) {
        NavigableMap<Instant, Entry> own = bySymbol.isEmpty() ? null : bySymbol.get(Text.nameKey(symbol));
        Instant next = own == null ? null : own.higherKey(after);
        return own == null || next == null || next.isAfter(until)
                ? null
                : own.subMap(next, true, until, true).values().stream()
                        .reduce(Entry::followedBy)
                        .orElseThrow();
    }
}
