package org.fepls.stream.internal.book;

import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Some holdings of one day, with their forecast. */
record Stance(Valuation valuation, BookForecast forecast) {
    void writeTo(StateWriter out) {
        valuation.writeTo(out);
        forecast.writeTo(out);
    }

    static Stance readFrom(StateReader in) {
        return new Stance(Valuation.readFrom(in), BookForecast.readFrom(in));
    }
}
