package org.fepls.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.fepls.report.output.OutputFolder;
import org.fepls.report.run.ResultFiles;
import org.fepls.report.run.Results;
import org.fepls.report.run.Review;
import org.fepls.report.run.Summary;
import org.fepls.stream.Rules;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --out}, and how a run ends. */
public final class ResultOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write each measure's forecasts.csv and alerts.csv, summary.json and report.html here.")
    private @Nullable Path folder;

    public ResultOptions() {}

    ResultOptions(Path folder) {
        this.folder = folder;
    }

    Optional<OutputFolder> folder() {
        return Optional.ofNullable(folder).map(OutputFolder::new);
    }

    /** Checks the folder now, and returns what to do with the results when they are there. */
    public Consumer<Results> prepare(Rules rules, PrintWriter out) {
        OutputFolder files = folder == null ? null : new OutputFolder(folder);
        return results -> {
            Review review = files == null ? Review.forSummary(results, rules) : Review.forFiles(results, rules);
            Summary.print(review, out);
            if (files != null) {
                ResultFiles.write(review, files);
                out.println("The results are in " + files + ". Open report.html there for the charts and tests.");
            }
        };
    }
}
