package org.fepls.report.paper;

import static org.fepls.report.output.Numbers.brief;
import static org.fepls.report.output.Numbers.fixed;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.estimator.competition.WinTest;
import org.fepls.estimator.diagnostics.Diagnosis;
import org.fepls.estimator.diagnostics.TailWeight;
import org.fepls.report.output.HtmlReport;
import org.fepls.report.output.OutputFolder;
import org.fepls.report.output.TextGrid;

/** What {@code study} shows and writes. */
record StudyReport(
        Study study,
        List<PairStudy> pairs,
        List<String> skipped,
        List<MethodRanking> rankings,
        List<MethodRanking> whitened)
        implements Report {
    private static final String WHITENED_MEANING = "The same for " + Findings.VARIANT + ".";

    @Override
    public void printSummary(PrintWriter out) {
        introduction().forEach(line -> out.println(Text.plain(line)));
        out.println();
        MethodRanking.compared(rankings).print(out);
        out.println();
        out.println(WHITENED_MEANING);
        out.println();
        MethodRanking.compared(whitened).print(out);
        out.println();
        out.println(winTest());
        out.println(checks());
    }

    @Override
    public void writeTo(OutputFolder folder) {
        CsvTable.writeAll(
                Stream.concat(
                        rankings.stream().map(ranking -> ranking.table("ranks.csv")),
                        pairs.stream().flatMap(pair -> pair.tables().stream())),
                folder);
        CsvTable.writeAll(whitened.stream().map(ranking -> ranking.table("ranks-whitened.csv")), folder);
        HtmlReport report = new HtmlReport("FEPLS on market data");
        introduction().forEach(report::paragraph);
        report.heading("The competition over all pairs").paragraph(Scoring.EXPLANATION);
        MethodRanking.compared(rankings).addTo(report);
        report.figures(rankings.stream().map(MethodRanking::rankFigure).toList())
                .paragraph(winTest()
                        + " The test takes the pairs as independent, which those that share a symbol are not.")
                .figures(rankings.stream().map(MethodRanking::winFigure).toList())
                .heading("With the covariance taken out")
                .paragraph(WHITENED_MEANING);
        MethodRanking.compared(whitened).addTo(report);
        report.heading("The pairs")
                .paragraph(
                        "RESPONSE~COVARIATE sets a day's largest one-minute move against the covariate's minute returns"
                                + " of the day before. " + checks());
        overview().addTo(report);
        for (PairStudy pair : pairs) {
            report.heading(pair.name());
            if (!pair.warnings().isEmpty()) {
                report.paragraph(String.join(" ", pair.warnings()));
            }
            report.figures(pair.figures());
        }
        report.writeTo(folder);
    }

    private List<String> introduction() {
        var days = pairs.stream().mapToInt(PairStudy::days).summaryStatistics();
        List<String> lines = new ArrayList<>();
        lines.add(Text.count(pairs.size(), "pair") + " of "
                + (days.getMin() < days.getMax() ? days.getMin() + " to " : "") + days.getMax()
                + " days at a stride of " + study.stride() + "; " + Findings.estimator(study.estimator())
                + "; bandwidth " + brief(study.bandwidth()) + ".");
        if (!skipped.isEmpty()) {
            lines.add("Left out, with fewer than " + Scoring.MIN_SAMPLE_SIZE + " days: " + String.join(", ", skipped)
                    + ".");
        }
        return lines;
    }

    private String winTest() {
        WinTest test = new WinTest(pairs.size());
        return test.criticalWins().stream()
                .mapToObj(wins -> "Were the five methods equal, " + wins + " wins of " + pairs.size()
                        + " would be significant at 5%: P(W ≥ " + wins + ") = " + fixed(test.chanceOfAtLeast(wins), 4)
                        + ".")
                .findFirst()
                .orElse("One pair is too few for a test of the wins.");
    }

    private String checks() {
        return "The tail is clearly heavy in " + count(diagnosis -> diagnosis.tailWeight() == TailWeight.HEAVY) + " of "
                + Text.count(pairs.size(), "pair") + ". The direction is unstable in "
                + count(diagnosis -> !diagnosis.isStable()) + ", and moves with τ in " + count(Diagnosis::movesWithTau)
                + ".";
    }

    private long count(Predicate<Diagnosis> finding) {
        return pairs.stream().map(PairStudy::diagnosis).filter(finding).count();
    }

    private TextGrid overview() {
        return TextGrid.of(
                List.of("pair", "days", "k", "tail index γ", "tail", "bootstrap cosine", "lowest cosine across τ"),
                pairs.stream()
                        .map(pair -> List.of(
                                pair.name(),
                                String.valueOf(pair.days()),
                                String.valueOf(pair.diagnosis().fit().k()),
                                fixed(pair.diagnosis().tailIndex().index(), 2),
                                Findings.tail(pair.diagnosis()),
                                fixed(pair.diagnosis().bootstrap().medianCosine(), 2),
                                fixed(pair.diagnosis().largestShift().cosine(), 2))));
    }
}
