package org.fepls.ingest.minute;

import org.fepls.ingest.read.Quote;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** A quote's bytes, without its symbol. */
final class StoredQuotes {
    private StoredQuotes() {}

    static void write(Quote quote, StateWriter out) {
        out.int64(quote.micros()).float64(quote.price()).flag(quote.isScaled()).int64(quote.writtenMillis());
    }

    static Quote read(String symbol, StateReader in) {
        return new Quote(symbol, in.int64(), in.float64(), in.flag(), in.int64());
    }
}
