package org.fepls.producer.file.internal.merge;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.bars.QuoteSink;
import org.jspecify.annotations.Nullable;

/** Carries one file's symbols and quotes from the thread that reads it to the thread that gathers all files. */
public final class QuoteRelay implements QuoteSink {
    public static final int QUOTES_PER_BATCH = 1 << 13;

    /** The files that are read ahead of their turn share an eighth of the heap. */
    public static final int MAX_WAITING_BATCHES = (int) Math.max(
            2,
            Runtime.getRuntime().maxMemory()
                    / 8
                    / OrderedJobs.THREADS
                    / QUOTES_PER_BATCH
                    / SortedRun.InMemory.BYTES_PER_QUOTE);

    private final Executor gatherer;
    private final SymbolTable symbols;
    private final QuoteSorter sorter;

    /** The common number for each of the file's own. Only the gatherer touches it. */
    private final List<Integer> commonNumbers = new ArrayList<>();

    private int ownNumbers;
    private long firstMicros = Long.MAX_VALUE;
    private long lastMicros = Long.MIN_VALUE;
    private SortedRun.InMemory batch = new SortedRun.InMemory(QUOTES_PER_BATCH);

    /** {@code symbols} and {@code sorter} are called only in steps that are given to the gatherer. */
    public QuoteRelay(Executor gatherer, SymbolTable symbols, QuoteSorter sorter) {
        this.gatherer = gatherer;
        this.symbols = symbols;
        this.sorter = sorter;
    }

    @Override
    public Quotes open(String symbol, @Nullable String contract, Values values, String place) {
        gatherer.execute(() -> commonNumbers.add(symbols.numberOf(symbol, contract, values, place)));
        int ownNumber = ownNumbers++;
        return (micros, value) -> {
            firstMicros = Math.min(firstMicros, micros);
            lastMicros = Math.max(lastMicros, micros);
            batch.add(ownNumber, micros, value);
            if (batch.size() == QUOTES_PER_BATCH) {
                flush();
            }
        };
    }

    /** Returns the time of the earliest quote. */
    public Instant first() {
        return Instant.EPOCH.plus(firstMicros, ChronoUnit.MICROS);
    }

    public Instant last() {
        return Instant.EPOCH.plus(lastMicros, ChronoUnit.MICROS);
    }

    public void flush() {
        SortedRun quotes = batch;
        batch = new SortedRun.InMemory(QUOTES_PER_BATCH);
        gatherer.execute(() -> {
            while (quotes.advance()) {
                sorter.accept(commonNumbers.get(quotes.symbol), quotes.micros, quotes.value);
            }
        });
    }
}
