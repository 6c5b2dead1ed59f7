package org.fepls.cli.config;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.producer.Prices;
import org.fepls.producer.Splits;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.FileReport;
import org.fepls.producer.file.FileSpan;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.MarketHints;
import org.fepls.producer.file.PriceFiles;
import org.fepls.producer.file.Values;
import org.fepls.schemas.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The price files to read, and how. */
public final class InputOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Parameters(
            paramLabel = "FILE",
            description = "Minute bars or ticks: text or Parquet, packed or not, or a folder; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private FieldOptions fields = new FieldOptions();

    @Option(names = "--values", paramLabel = "KIND", description = "What that column holds: ${COMPLETION-CANDIDATES}.")
    private @Nullable Values values;

    @Option(
            names = "--contract-column",
            paramLabel = "COLUMN",
            description = "The column that names a future's contract, or none (default: found by its name).")
    private @Nullable String contractColumn;

    @Option(
            names = "--night-from",
            paramLabel = "HH:MM",
            description = "Rows from this time on are a night session that bears the next trading day's date.")
    private @Nullable LocalTime nightFrom;

    @Option(names = "--sunday-nights", description = "Monday's night begins on Sunday, and not on Friday.")
    private boolean sundayNights;

    @Option(
            names = "--price-offset",
            paramLabel = "[SYMBOL=]N",
            description = "Add N to each price, so that those at or below zero are monitored. Repeat it for more.")
    private List<String> priceOffsets = new ArrayList<>();

    private List<FileSpan> spans = List.of();

    /** Returns the files that have been read. */
    public List<FileSpan> spans() {
        return spans;
    }

    public Hints hints() {
        return fields.hints(values);
    }

    public Splits splits() {
        return fields.splits(Remarker.of(command)::remark);
    }

    public boolean hasFiles() {
        return !files.isEmpty();
    }

    public boolean hasStandardInput() {
        return files.contains(Path.of("-"));
    }

    /** Reads the files to their end. */
    public Prices open() {
        return read(find(), PriceFiles::read);
    }

    /** Reads the files to their end, or follows standard input as it grows. */
    public Prices follow(Duration closeDelay) {
        return read(find(), found -> found.follow(closeDelay));
    }

    /** Reads the files to their end, and tells how each was read. */
    public Prices open(Consumer<FileReport> reports) {
        PriceFiles found = find();
        Prices prices = read(found, PriceFiles::read);
        found.reports().forEach(reports);
        return prices;
    }

    private PriceFiles find() {
        if (files.isEmpty()) {
            throw new UsageException("No price file was given. Name one or more, or - for standard input.");
        }
        Consumer<String> remarks = Remarker.of(command)::remark;
        Splits splits = splits();
        MarketHints market = UsageException.checked(
                () -> new MarketHints(0, Map.of(), contractColumn, nightFrom, sundayNights, splits)
                        .withOffsets(priceOffsets));
        return new PriceFiles(files, hints(), market, remarks);
    }

    private Prices read(PriceFiles found, Function<PriceFiles, Prices> reading) {
        try (ProgressDisplay unused = new ProgressDisplay("Reading", found::progress)) {
            Prices prices = reading.apply(found);
            spans = found.spans();
            return prices;
        }
    }

    @Nullable
    DateOrder dateOrder() {
        return hints().dateOrder();
    }

    @Nullable
    ZoneId zone() {
        return fields.zone();
    }
}
