package org.fepls.producer.internal;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.fepls.producer.Bar;
import org.fepls.producer.BarSource;
import org.jspecify.annotations.Nullable;

/** The first part of a source: its bars until there are enough well-filled days, by the UTC date. */
public final class WarmUp implements BarSource {
    private final BarSource source;
    private final Set<String> notBegun;
    private final Set<String> symbols;
    private final int days;
    private final int barsPerDay;
    private final Map<String, Tally> tallies = new HashMap<>();
    private volatile int daysReached;

    private static final class Tally {
        private LocalDate date = LocalDate.MIN;
        private int barsOnDate;
        private int days;
    }

    /**
     * Begins at the source's next bar.
     *
     * @param expected each of these must have had a bar, so that an early file does not play alone
     * @param symbols each of these must have so many days; without any, the first to have them is enough
     */
    public WarmUp(BarSource source, Set<String> expected, Set<String> symbols, int days, int barsPerDay) {
        notBegun = new HashSet<>(expected);
        this.source = source;
        this.symbols = symbols;
        this.days = days;
        this.barsPerDay = barsPerDay;
    }

    @Override
    public @Nullable Bar next() {
        Bar bar = daysReached < days || !notBegun.isEmpty() ? source.next() : null;
        if (bar != null) {
            count(bar);
        }
        return bar;
    }

    /** Returns the share given so far, from 0 to 1. It may be called from any thread. */
    public double progress() {
        return Math.min(1, (double) daysReached / days);
    }

    private void count(Bar bar) {
        notBegun.remove(bar.symbol());
        Tally tally = tallies.computeIfAbsent(bar.symbol(), symbol -> new Tally());
        LocalDate date = LocalDate.ofInstant(bar.minute(), ZoneOffset.UTC);
        tally.barsOnDate = date.equals(tally.date) ? tally.barsOnDate + 1 : 1;
        tally.date = date;
        if (tally.barsOnDate == barsPerDay) {
            tally.days++;
            daysReached = symbols.stream().mapToInt(this::daysOf).min().orElse(Math.max(daysReached, tally.days));
        }
    }

    private int daysOf(String symbol) {
        Tally tally = tallies.get(symbol);
        return tally == null ? 0 : tally.days;
    }
}
