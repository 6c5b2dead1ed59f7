package org.fepls.stream.internal.book;

import java.time.Instant;
import java.util.List;
import org.fepls.avro.Holdings;
import org.fepls.stream.internal.PathMinute;

/** All that the book stage takes. What a clock decides is among it, so reprocessing gives the same results. */
public sealed interface BookInput {

    /** A change to a book. Without a time of its own, it counts from when it was received. */
    record Change(Holdings holdings) implements BookInput {}

    /** A symbol's next minutes, as the day stage passed them on. */
    record Prices(String symbol, List<PathMinute> minutes) implements BookInput {}

    /**
     * Lets books go on up to and including a minute without the symbol, which stands at its latest price. If a bar of
     * that time comes after all, it counts from the next minute.
     */
    record TimeOut(String symbol, Instant minute) implements BookInput {}

    /**
     * A part of the history of a symbol that was subscribed to. The parts come oldest first, and may overlap its prices.
     *
     * @param days whole UTC days, which serve forecasts alone
     * @param logLevel the sum of the changes before the first minute, so that profits round as if all had been sent
     * @param minutes what follows the days. A profit needs them from the book's previous close on
     * @param isLast whether the history ends here. A symbol without one gets a last part that is empty
     */
    record Past(String symbol, List<GridDay> days, double logLevel, List<PathMinute> minutes, boolean isLast)
            implements BookInput {}

    /** All that has come of a symbol no longer counts, because it has been given another past or been forgotten. */
    record NewPast(String symbol) implements BookInput {}

    default byte[] toBytes() {
        return StoredInputs.toBytes(this);
    }

    static BookInput fromBytes(byte[] bytes) {
        return StoredInputs.fromBytes(bytes);
    }
}
