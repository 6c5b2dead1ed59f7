package org.fepls.stream.internal.book;

import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * A book's day is being valued again since its last trade, because a symbol has a new past.
 *
 * @param lastMinute the last minute that had been valued. Those up to it raise no alert again
 * @param awaitsPrices whether the holdings have yet to get their new prices and forecast
 */
record Redo(String symbol, long lastMinute, boolean awaitsPrices) {
    void writeTo(StateWriter out) {
        out.text(symbol).int64(lastMinute).flag(awaitsPrices);
    }

    static Redo readFrom(StateReader in) {
        return new Redo(in.text(), in.int64(), in.flag());
    }
}
