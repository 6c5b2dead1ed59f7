package org.fepls.report.paper;

import static org.fepls.report.output.Numbers.brief;
import static org.fepls.report.output.Numbers.fixed;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.estimator.Curve;
import org.fepls.estimator.competition.Round;
import org.fepls.estimator.diagnostics.Diagnosis;
import org.fepls.estimator.diagnostics.HillPoint;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Scale;
import org.fepls.report.output.HtmlReport;
import org.fepls.report.output.OutputFolder;
import org.fepls.report.output.TextGrid;

/** What {@code fit} shows to people. */
public record FitReport(SampleFile file, Analysis analysis, Curve positions) implements Report {
    @Override
    public void printSummary(PrintWriter out) {
        out.println(Text.plain(introduction()));
        file.filling().ifPresent(out::println);
        out.println();
        facts().print(out);
        out.println();
        verdict().forEach(out::println);
    }

    public void printWarnings(PrintWriter err) {
        file.filling().ifPresent(err::println);
        warnings().forEach(err::println);
    }

    @Override
    public void writeTo(OutputFolder folder) {
        HtmlReport report = new HtmlReport("FEPLS on a sample").paragraph(introduction());
        file.filling().ifPresent(report::paragraph);
        verdict().forEach(report::paragraph);
        facts().addTo(report);
        report.heading("The fit")
                .figures(List.of(
                        Figures.direction(analysis, positions),
                        Figures.quantiles(analysis, new Axis("response Y", Scale.NUMBER))))
                .heading("Checks")
                .figures(List.of(Figures.hill(analysis), Figures.covariances(analysis), Figures.tauShifts(analysis)));

        List<CsvTable> tables = new ArrayList<>(SampleTables.of(analysis).toList());
        List<Chart> competitions = new ArrayList<>();
        for (Scoring scoring : Scoring.values()) {
            if (scoring == Scoring.IN_SAMPLE || analysis.sample().size() >= Scoring.MIN_SAMPLE_SIZE) {
                List<Round> rounds = Scoring.rounds(scoring.competition(analysis));
                competitions.add(Figures.competition(scoring, rounds));
                tables.add(SampleTables.of(scoring, rounds));
            }
        }
        report.heading("Against other methods").paragraph(Scoring.EXPLANATION).figures(competitions);
        CsvTable.writeAll(tables.stream(), folder);
        report.writeTo(folder);
    }

    private String introduction() {
        return file.name() + ": " + Text.count(analysis.sample().size(), "curve") + " of "
                + Text.count(positions.size(), "point") + ", with the response in column " + file.responseColumn()
                + "; " + Findings.estimator(analysis.estimator()) + ".";
    }

    private List<String> warnings() {
        return Findings.warnings(analysis).stream()
                .map(warning -> "Warning: " + warning)
                .toList();
    }

    private List<String> verdict() {
        List<String> warnings = warnings();
        return warnings.isEmpty()
                ? List.of("FEPLS suits this sample: the tail is heavy, and the direction is stable.")
                : warnings;
    }

    private TextGrid facts() {
        Diagnosis diagnosis = analysis.diagnosis();
        HillPoint index = diagnosis.tailIndex();
        return TextGrid.of(
                List.of("quantity", "value", "meaning"),
                Stream.of(
                        List.of(
                                "k",
                                String.valueOf(analysis.fit().k()),
                                "the largest responses that the direction rests on"),
                        List.of("threshold", brief(analysis.fit().threshold()), "the smallest of them"),
                        List.of(
                                "tail index γ",
                                fixed(index.index(), 2),
                                "Hill's at k = " + index.k() + "; 95% interval " + fixed(index.low(), 2) + " to "
                                        + fixed(index.high(), 2)),
                        List.of(
                                "link power κ",
                                diagnosis.link().isRising()
                                        ? fixed(diagnosis.link().kappa(), 2) + " ± "
                                                + fixed(diagnosis.link().margin(), 2)
                                        : "unclear",
                                "in the tail, the scores grow like Y^κ"),
                        List.of(
                                "admissible τ",
                                diagnosis
                                        .admissibleTau()
                                        .map(Findings::tauRange)
                                        .orElse("unknown"),
                                "where the paper proves consistency; as uncertain as κ"),
                        List.of(
                                "cosine across τ",
                                fixed(diagnosis.largestShift().cosine(), 3),
                                "the lowest for τ from -3 to 1; 1 is the same direction"),
                        List.of(
                                "bootstrap cosine",
                                fixed(diagnosis.bootstrap().medianCosine(), 3),
                                "the median over resamples of the rows"),
                        List.of(
                                "bandwidth",
                                brief(analysis.bandwidth()),
                                "of the kernel that gives the VaR from a score")));
    }
}
