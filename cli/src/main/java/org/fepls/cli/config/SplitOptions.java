package org.fepls.cli.config;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.fepls.producer.Splits;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.Hints;
import org.fepls.producer.internal.splits.SplitFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The file of splits and dividends. */
public final class SplitOptions {

    @Option(
            names = "--splits",
            paramLabel = "FILE",
            description = "Splits and dividends to take out: a table of time, symbol, and ratio or dividend.")
    private @Nullable Path file;

    /** Reads the file, if there is one, with what was said of the prices. */
    public Splits read(
            @Nullable ZoneId zone, @Nullable DateOrder dateOrder, @Nullable String symbol, Consumer<String> remarks) {
        Hints hints = new Hints(symbol, zone, false, dateOrder, null, null, null);
        return file == null ? Splits.NONE : SplitFile.read(file, hints, remarks);
    }
}
