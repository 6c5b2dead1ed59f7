package org.fepls.producer.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;

/** Carries one file's symbols and quotes from the thread that reads it to the thread that gathers all files. */
final class QuoteRelay implements SymbolNumbers, QuoteSink {
    static final int QUOTES_PER_BATCH = 1 << 13;

    private final Executor gatherer;
    private final SymbolNumbers symbols;
    private final QuoteSink sink;
    private final Map<String, Integer> ownNumbers = new HashMap<>();
    /** The common number for each of the file's own. Only the gatherer touches it. */
    private final List<Integer> commonNumbers = new ArrayList<>();

    private Run.InMemory batch = new Run.InMemory(QUOTES_PER_BATCH);

    /** {@code symbols} and {@code sink} are called only in steps that are given to the gatherer. */
    QuoteRelay(Executor gatherer, SymbolNumbers symbols, QuoteSink sink) {
        this.gatherer = gatherer;
        this.symbols = symbols;
        this.sink = sink;
    }

    @Override
    public int numberOf(String symbol, Values values, String place) {
        return ownNumbers.computeIfAbsent(symbol, unused -> {
            gatherer.execute(() -> commonNumbers.add(symbols.numberOf(symbol, values, place)));
            return ownNumbers.size();
        });
    }

    @Override
    public void accept(int symbol, long epochMicros, double value) {
        batch.add(symbol, epochMicros, value);
        if (batch.size() == QUOTES_PER_BATCH) {
            flush();
        }
    }

    void flush() {
        Run quotes = batch;
        batch = new Run.InMemory(QUOTES_PER_BATCH);
        gatherer.execute(() -> {
            while (quotes.advance()) {
                sink.accept(commonNumbers.get(quotes.symbol), quotes.micros, quotes.value);
            }
        });
    }
}
