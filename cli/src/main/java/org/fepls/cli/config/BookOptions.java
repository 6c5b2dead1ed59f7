package org.fepls.cli.config;

import java.nio.file.Path;
import org.fepls.producer.internal.book.BookFile;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The file of books. */
public final class BookOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    @Option(
            names = "--books",
            paramLabel = "FILE",
            description = "Holdings whose loss to bound in money: a table of book, symbol, and quantity or value.")
    private @Nullable Path file;

    /** Reads the file, if there is one. Its times are in the zone of the prices' stamps unless they name their own. */
    public BookFile read(Config settings, @Nullable InputOptions input) {
        return settings.with(Setting.BOOKS, file)
                .value(Setting.BOOKS, Path::of)
                .map(path -> BookFile.read(
                        path,
                        input == null ? null : input.zone(),
                        input == null ? null : input.dateOrder(),
                        Remarker.of(command)::remark))
                .orElse(BookFile.NONE);
    }
}
