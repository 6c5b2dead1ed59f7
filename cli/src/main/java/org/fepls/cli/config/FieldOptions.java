package org.fepls.cli.config;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.fepls.producer.Splits;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.Values;
import org.fepls.schemas.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read prices, be they a file's rows or a topic's records. */
public final class FieldOptions {
    private enum Stamps {
        START,
        END
    }

    @Option(
            names = "--symbol",
            paramLabel = "NAME",
            description = "The prices' symbol (default: their symbol column, or their file's or topic's name).")
    private @Nullable String symbol;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of stamps that have none, such as America/New_York (default: UTC).")
    private @Nullable String zone;

    @Option(
            names = "--stamps",
            paramLabel = "start|end",
            description = "Which end of its bar a stamp marks (default: start).")
    private Stamps stamps = Stamps.START;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for dates such as 03/04/2024.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--symbol-column",
            paramLabel = "COLUMN",
            description = "The symbols' column, by name or by number from 1; or none.")
    private @Nullable String symbolColumn;

    @Option(
            names = "--time-column",
            paramLabel = "COLUMN",
            description = "The stamps' column, by name or by number from 1; or DATE,TIME.")
    private @Nullable String timeColumn;

    @Option(
            names = "--price-column",
            paramLabel = "COLUMN",
            description =
                    "The close's column, by name or by number from 1; BID,ASK for their mid; or '*' if each column is a ticker's.")
    private @Nullable String priceColumn;

    @Mixin
    private SplitOptions splitOptions = new SplitOptions();

    public Hints hints(@Nullable Values values) {
        return new Hints(
                symbol, zone(), stamps == Stamps.END, dateOrder, timeColumn, priceColumn, values, symbolColumn);
    }

    public Splits splits(Consumer<String> remarks) {
        return splitOptions.read(zone(), dateOrder, symbol, remarks);
    }

    @Nullable
    ZoneId zone() {
        try {
            return zone == null ? null : ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new UsageException("There is no zone '" + zone
                    + "'. Give --zone a place such as America/New_York, or a fixed offset such as +05:30.");
        }
    }
}
