package org.fepls.producer.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Takes quotes in any order within a bounded heap: what does not fit goes to disk in sorted runs. */
final class QuoteSorter implements QuoteSink {
    private static final int QUOTES_PER_PAGE = 1 << 15;

    private final int quotesPerRun;
    private final List<Run> runs = new ArrayList<>();
    private Run.InMemory filling = new Run.InMemory(QUOTES_PER_PAGE);
    private long count;

    /** Uses an eighth of the heap at most. */
    QuoteSorter() {
        this(Integer.highestOneBit((int) Math.min(
                Run.InMemory.MAX_QUOTES, Runtime.getRuntime().maxMemory() / 8 / Run.InMemory.BYTES_PER_QUOTE)));
    }

    QuoteSorter(int quotesPerRun) {
        this.quotesPerRun = quotesPerRun;
    }

    @Override
    public void accept(int symbol, long epochMicros, double value) {
        if (filling.size() == quotesPerRun) {
            runs.add(new Run.OnDisk(filling.sorted()));
            filling = new Run.InMemory(QUOTES_PER_PAGE);
        }
        filling.add(symbol, epochMicros, value);
        count++;
    }

    /** Ends the input, and returns it as bars. Closing them frees the runs. */
    SortedBars sorted(SymbolTable symbols, Consumer<String> remarks) {
        runs.add(filling.sorted());
        return new SortedBars(runs, count, symbols, remarks);
    }

    /** Frees the runs of an input that was refused. */
    void discard() {
        runs.forEach(Run::close);
    }
}
