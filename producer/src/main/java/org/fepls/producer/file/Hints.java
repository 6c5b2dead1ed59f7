package org.fepls.producer.file;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about price files. Whatever is null is worked out from each file.
 *
 * @param zone of stamps that have none
 * @param stampsAtEnd whether a bar is stamped with its end
 * @param timeColumn a name or a number from 1, or those of a date and a time with a comma between
 * @param priceColumn a name or a number from 1, or those of a bid and an ask with a comma between
 * @param symbolColumn a name or a number from 1, or "none"
 */
public record Hints(
        @Nullable String symbol,
        @Nullable ZoneId zone,
        boolean stampsAtEnd,
        @Nullable DateOrder dateOrder,
        @Nullable String timeColumn,
        @Nullable String priceColumn,
        @Nullable Values values,
        @Nullable String symbolColumn) {

    /** Leaves the symbol's column to be found. */
    public Hints(
            @Nullable String symbol,
            @Nullable ZoneId zone,
            boolean stampsAtEnd,
            @Nullable DateOrder dateOrder,
            @Nullable String timeColumn,
            @Nullable String priceColumn,
            @Nullable Values values) {
        this(symbol, zone, stampsAtEnd, dateOrder, timeColumn, priceColumn, values, null);
    }

    public static Hints ofSymbol(@Nullable String symbol) {
        return new Hints(symbol, null, false, null, null, null, null);
    }
}
