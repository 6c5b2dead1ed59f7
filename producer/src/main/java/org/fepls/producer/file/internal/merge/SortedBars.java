package org.fepls.producer.file.internal.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fepls.producer.Bar;
import org.fepls.producer.Troubles;
import org.fepls.producer.file.internal.field.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Merges runs into bars in time order. A symbol's minute takes its latest quote, and of quotes with the same stamp the
 * one that was read last.
 */
public final class SortedBars extends ScreenedPrices {
    private final List<SortedRun> runs;
    private final long quoteCount;
    private final SymbolTable symbols;
    private final Consumer<String> remarks;
    private final PriorityQueue<Head> heads = new PriorityQueue<>();
    private final Latest[] latest;
    /** The symbols of the current minute. Those before {@code given} have been returned. */
    private final List<Latest> present = new ArrayList<>();

    private int given;
    private long minute;
    private long conflicts;
    private @Nullable Bar firstConflict;
    private final AtomicLong quotesTaken = new AtomicLong();

    private record Head(SortedRun run, int rank) implements Comparable<Head> {
        @Override
        public int compareTo(Head other) {
            int byMinute = Long.compare(Stamp.minuteOf(run.micros), Stamp.minuteOf(other.run.micros));
            return byMinute != 0 ? byMinute : Integer.compare(rank, other.rank);
        }
    }

    private static final class Latest {
        final int symbol;
        long minute = Long.MIN_VALUE;
        long micros;
        double value;

        Latest(int symbol) {
            this.symbol = symbol;
        }
    }

    SortedBars(List<SortedRun> runs, long quoteCount, SymbolTable symbols, Consumer<String> remarks) {
        super(new Troubles(), remarks);
        this.runs = runs;
        this.quoteCount = quoteCount;
        this.symbols = symbols;
        this.remarks = remarks;
        latest = IntStream.range(0, symbols.size()).mapToObj(Latest::new).toArray(Latest[]::new);
        for (int rank = 0; rank < runs.size(); rank++) {
            if (runs.get(rank).advance()) {
                heads.add(new Head(runs.get(rank), rank));
            }
        }
    }

    @Override
    @Nullable
    Bar read() {
        if (given == present.size() && !gatherMinute()) {
            reportConflicts();
            return null;
        }
        Latest quote = present.get(given++);
        return symbols.bar(quote.symbol, minute, quote.value);
    }

    @Override
    public Optional<Set<String>> symbols() {
        return Optional.of(symbols.symbols());
    }

    @Override
    public double progress() {
        return (double) quotesTaken.get() / Math.max(1, quoteCount);
    }

    @Override
    public void close() {
        runs.forEach(SortedRun::close);
    }

    private boolean gatherMinute() {
        present.clear();
        given = 0;
        while (!heads.isEmpty()
                && (present.isEmpty() || Stamp.minuteOf(heads.element().run().micros) == minute)) {
            SortedRun run = heads.element().run();
            take(run);
            if (!run.advance()) {
                heads.remove();
            } else if (heads.size() > 1) {
                heads.add(heads.remove());
            }
        }
        return !present.isEmpty();
    }

    private void take(SortedRun quote) {
        quotesTaken.lazySet(quotesTaken.get() + 1);
        minute = Stamp.minuteOf(quote.micros);
        Latest known = latest[quote.symbol];
        if (known.minute != minute) {
            present.add(known);
        } else if (quote.micros < known.micros || Double.isNaN(quote.value)) {
            return;
        } else if (quote.micros == known.micros
                && quote.value != known.value
                && !Double.isNaN(known.value)
                && conflicts++ == 0) {
            firstConflict = symbols.bar(quote.symbol, minute, quote.value);
        }
        known.minute = minute;
        known.micros = quote.micros;
        known.value = quote.value;
    }

    private void reportConflicts() {
        if (firstConflict != null) {
            remarks.accept(String.format(
                    Locale.ROOT,
                    "Stamps that came again with another value: %,d, the first of %s at %s. The value read last counts.",
                    conflicts,
                    firstConflict.symbol(),
                    firstConflict.minute()));
            firstConflict = null;
        }
    }
}
