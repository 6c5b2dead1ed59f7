package org.fepls.producer.file.internal.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Takes quotes in any order within a bounded heap: what does not fit goes to disk in sorted runs. */
public final class QuoteSorter {
    private static final int QUOTES_PER_PAGE = 1 << 15;

    private final int quotesPerRun;
    private final List<SortedRun> runs = new ArrayList<>();
    private SortedRun.InMemory filling = new SortedRun.InMemory(QUOTES_PER_PAGE);
    private long count;

    /** Uses an eighth of the heap at most. */
    public QuoteSorter() {
        this(Integer.highestOneBit((int) Math.min(
                SortedRun.InMemory.MAX_QUOTES,
                Runtime.getRuntime().maxMemory() / 8 / SortedRun.InMemory.BYTES_PER_QUOTE)));
    }

    public QuoteSorter(int quotesPerRun) {
        this.quotesPerRun = quotesPerRun;
    }

    void accept(int symbol, long epochMicros, double value) {
        if (filling.size() == quotesPerRun) {
            runs.add(new SortedRun.OnDisk(filling.sorted()));
            filling = new SortedRun.InMemory(QUOTES_PER_PAGE);
        }
        filling.add(symbol, epochMicros, value);
        count++;
    }

    /** Ends the input, and returns it as bars. Closing them frees the runs. */
    public SortedBars sorted(SymbolTable symbols, Consumer<String> remarks) {
        runs.add(filling.sorted());
        return new SortedBars(runs, count, symbols, remarks);
    }

    /** Frees the runs of an input that was refused. */
    public void discard() {
        runs.forEach(SortedRun::close);
    }
}
