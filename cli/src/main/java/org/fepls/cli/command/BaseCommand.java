package org.fepls.cli.command;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.fepls.cli.config.InputOptions;
import org.fepls.cli.config.Remarker;
import org.fepls.display.Text;
import org.fepls.local.process.Resources;
import org.fepls.producer.file.FileReport;
import org.fepls.report.run.Origin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command with somewhere to write, whose resources are closed however it ends. */
abstract class BaseCommand implements Runnable, Remarker {
    /** A command that stays up may remark for ever. */
    private static final int MOST_REMARKS_KEPT = 200;

    private final List<String> remarks = new ArrayList<>();

    @Spec
    private CommandSpec spec;

    abstract void run(Resources resources);

    @Override
    public final void run() {
        try (Resources resources = new Resources()) {
            run(resources);
        }
    }

    @Override
    public final synchronized void remark(String text) {
        // On a terminal a remark may come while a progress bar holds the line.
        String clearLine = Boolean.getBoolean("fepls.terminal") ? "\r\033[K" : "";
        err().println(clearLine + Text.plain(text));
        if (remarks.size() < MOST_REMARKS_KEPT) {
            remarks.add(Text.plain(text));
        }
    }

    /** Returns the files that were read, with what was remarked on them. */
    final synchronized Origin origin(InputOptions input) {
        List<Origin.PriceFile> files = input.spans().stream()
                .map(file -> new Origin.PriceFile(
                        file.report().name(),
                        file.first(),
                        file.last(),
                        file.report().rows(),
                        file.report().skipped().stream()
                                .mapToLong(FileReport.Skipped::count)
                                .sum()))
                .toList();
        return new Origin("", files, List.copyOf(remarks));
    }

    /** For results. */
    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** For progress and remarks. */
    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
