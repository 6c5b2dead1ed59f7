package org.fepls.cli.command;

import java.nio.file.Path;
import org.fepls.setup.Config;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that takes {@code --config}. */
abstract class ConfiguredCommand extends BaseCommand {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 999,
            description = "Settings as lines of key = value: see docs/settings.md.")
    private @Nullable Path file;

    final Config readConfig() {
        return file == null ? Config.EMPTY : Config.read(file, System.getenv());
    }
}
