package org.fepls.cli.command;

import java.util.Optional;
import org.fepls.report.outlook.OutlookFiles;
import org.fepls.report.output.OutputFolder;
import org.fepls.schemas.Move;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import picocli.CommandLine.Option;

/** {@code --outlook}, which gives history the outlooks that only live symbols get otherwise. */
final class OutlookOption {
    @Option(
            names = "--outlook",
            description = "Also write outlook.csv to --out: the bounds for the next 60 minutes and the rest of the day,"
                    + " made anew every five minutes. Unless measures are chosen, it monitors them all.")
    private boolean isWanted;

    /** Returns the settings with what the option implies. */
    Config over(Config config) {
        if (!isWanted) {
            return config;
        }
        return config.with(Setting.OUTLOOKS, "all").unlessSet(Setting.MEASURES, "all");
    }

    /** Returns the files, if they are wanted. */
    Optional<OutlookFiles> open(ResultOptions results, Rules rules, boolean hasBooks) {
        if (!isWanted) {
            return Optional.empty();
        }
        if (!hasBooks && rules.measures().monitored().stream().allMatch(measure -> measure.move() == Move.JUMP)) {
            throw new UsageException("Jumps have no outlook. Add fall, rise, hour-fall or hour-rise to the measures,"
                    + " or leave out --outlook.");
        }
        OutputFolder folder = results.folder()
                .orElseThrow(() -> new UsageException("--outlook writes a file. Give its folder with --out DIR."));
        return Optional.of(new OutlookFiles(folder));
    }
}
