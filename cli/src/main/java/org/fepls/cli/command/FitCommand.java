package org.fepls.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.fepls.cli.config.EstimatorOptions;
import org.fepls.cli.config.RuleOptions;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Level;
import org.fepls.estimator.Sample;
import org.fepls.estimator.TailSize;
import org.fepls.estimator.Whitening;
import org.fepls.local.process.Resources;
import org.fepls.report.paper.Analysis;
import org.fepls.report.paper.FitJson;
import org.fepls.report.paper.FitReport;
import org.fepls.report.paper.Report;
import org.fepls.report.paper.SampleFile;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.Config;
import org.fepls.setup.EstimatorConfig;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Fit FEPLS to a table of your own curves, and check that it suits them.",
        footer = "  fepls fit sample.csv --tau 0 --centre median --out fit")
public final class FitCommand extends ConfiguredCommand {
    @Parameters(
            paramLabel = "SAMPLE",
            description = "A table of y,x1,x2,...: in each of at least 25 rows, a positive response and its curve.")
    private Path path = Path.of("-");

    @Mixin
    private EstimatorOptions estimatorOptions;

    @Option(
            names = "--bandwidth",
            paramLabel = "H",
            description = "The kernel's, for the VaR (default: the scores' standard deviation, to one digit).")
    private @Nullable String bandwidth;

    @Option(
            names = "--whiten",
            description = "Take the curves' covariance out of the direction. This is our variant, and not the paper's.")
    private boolean whiten;

    @Mixin
    private GridOption gridOption;

    @Option(names = "--json", description = "Print the fit as JSON in place of the summary.")
    private boolean json;

    @Mixin
    private ReportOption reportOption;

    @Override
    void run(Resources resources) {
        Config config = readConfig().with(Setting.BANDWIDTH, bandwidth);
        Fepls estimator = estimatorOptions.estimator(config).with(whiten ? Whitening.USUAL : Whitening.NONE);
        Double chosenBandwidth = EstimatorConfig.bandwidth(config).orElse(null);
        List<Level> levels = RuleOptions.ofJump(config).levels();
        SampleFile file = NumberTables.sample(path);
        Curve positions = gridOption.positions(file);
        Sample sample = UsageException.checked(() -> file.at(positions));
        if (estimator.tailSize() instanceof TailSize.Fixed fixed && fixed.k() > sample.size()) {
            throw new UsageException(
                    "k is " + fixed.k() + ", but the table has only " + sample.size() + " rows. Choose a smaller --k.");
        }
        Consumer<Report> write = reportOption.prepare(json ? err() : out());

        Analysis analysis = UsageException.checked(() -> Analysis.of(estimator, sample, levels, chosenBandwidth));
        FitReport report = new FitReport(file, analysis, positions);
        if (json) {
            out().println(FitJson.of(analysis));
            report.printWarnings(err());
        } else {
            report.printSummary(out());
        }
        write.accept(report);
    }
}
