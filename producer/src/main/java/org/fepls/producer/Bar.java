package org.fepls.producer;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One minute of one instrument.
 *
 * @param minute the start of the bar
 * @param close its last price, which is positive and finite; NaN if the source gives returns in place of prices
 * @param givenReturn the log return that such a source gave; NaN if it gave none, and for a price
 * @param contract the contract whose price it is, if the symbol is a future that goes from one to the next
 * @param splits those to leave out of its change
 */
public record Bar(
        String symbol,
        Instant minute,
        double close,
        double givenReturn,
        @Nullable String contract,
        Splits splits) {
    public Bar(String symbol, Instant minute, double close, double givenReturn, @Nullable String contract) {
        this(symbol, minute, close, givenReturn, contract, Splits.NONE);
    }

    public Bar(String symbol, Instant minute, double close, double givenReturn) {
        this(symbol, minute, close, givenReturn, null);
    }

    public Bar(String symbol, Instant minute, double close) {
        this(symbol, minute, close, Double.NaN);
    }

    public static Bar ofReturn(String symbol, Instant minute, double logReturn) {
        return new Bar(symbol, minute, Double.NaN, logReturn);
    }

    public Bar with(Splits others) {
        return new Bar(symbol, minute, close, givenReturn, contract, others);
    }

    public boolean hasClose() {
        return !Double.isNaN(close);
    }
}
