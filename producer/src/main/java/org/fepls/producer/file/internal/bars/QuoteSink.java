package org.fepls.producer.file.internal.bars;

import org.fepls.producer.file.Values;
import org.jspecify.annotations.Nullable;

/** Takes the quotes of one file. */
public interface QuoteSink {
    /** Opens a symbol, or one of its contracts, that is met for the first time at {@code place}. */
    Quotes open(String symbol, @Nullable String contract, Values values, String place);

    /** Takes one instrument's prices or log returns. */
    interface Quotes {
        void accept(long epochMicros, double value);
    }
}
