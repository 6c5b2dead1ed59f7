package org.fepls.stream.pair;

import java.util.List;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * The work on the oldest unfinished period of the response, once the covariates have caught up with it.
 *
 * @param missing the covariates that have no recent usable period; there is an X if there are none
 * @param news the kinds of release that the calendar had for the period when the work began
 */
record PeriodWatch(List<String> missing, @Nullable PeriodForecast forecast, RaisedAlarms raised, List<String> news) {
    void writeTo(StateWriter out) {
        raised.writeTo(
                out.list(missing, (symbol, writer) -> writer.text(symbol)).optional(forecast, PeriodForecast::writeTo));
        out.list(news, (kind, writer) -> writer.text(kind));
    }

    static PeriodWatch readFrom(StateReader in) {
        return new PeriodWatch(
                in.list(StateReader::text),
                in.optional(PeriodForecast::readFrom),
                RaisedAlarms.readFrom(in),
                in.format().isBefore(StateFormat.V2) ? List.of() : in.list(StateReader::text));
    }
}
