package org.fepls.producer.file;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one file was read. A column is given by its name, or as {@code column 5} if it has none.
 *
 * @param encoding the character set, {@code Parquet} or {@code JSON}
 * @param separator 0 for those two
 * @param timeColumns one, or a date and a time
 * @param priceColumns one, a bid and an ask, or one for each symbol
 * @param zone the zone in which stamps without one were read, or null if all had their own
 * @param rows the count of rows below the header
 */
public record FileReport(
        String name,
        String encoding,
        char separator,
        boolean hasDecimalComma,
        List<String> timeColumns,
        List<String> priceColumns,
        @Nullable String symbolColumn,
        Values values,
        @Nullable ZoneId zone,
        boolean isNewestFirst,
        long rows,
        List<Skipped> skipped) {

    /** The rows that were left out for one reason, which completes "rows with". */
    public record Skipped(String reason, long count, List<Long> firstLines) {}
}
