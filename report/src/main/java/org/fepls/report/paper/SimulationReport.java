package org.fepls.report.paper;

import static org.fepls.report.output.Numbers.brief;
import static org.fepls.report.output.Numbers.fixed;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.estimator.Band;
import org.fepls.estimator.Curve;
import org.fepls.estimator.simulation.MonteCarlo;
import org.fepls.estimator.simulation.Recovery;
import org.fepls.estimator.simulation.Scenario;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Scale;
import org.fepls.report.output.Chart.Trace;
import org.fepls.report.output.HtmlReport;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.OutputFolder;
import org.fepls.report.output.TextGrid;

/**
 * What {@code simulate} shows and writes.
 *
 * @param recoveries case by case, each case with the same settings of noise mean and centring
 * @param whitened the same for our variant
 */
public record SimulationReport(MonteCarlo study, int repetitions, List<Recovery> recoveries, List<Recovery> whitened)
        implements Report {
    private static final String COSINE_MEANING = "Mean cosine of the estimate with the true direction, at τ = "
            + brief(MonteCarlo.TAU) + " and the k with the largest r(k); 1 is perfect.";
    private static final String WHITENED_MEANING = "The same for " + Findings.VARIANT
            + ". It seeks the score that best picks out large responses, which need not be the curves' own shape β.";

    @Override
    public void printSummary(PrintWriter out) {
        out.println(COSINE_MEANING);
        out.println();
        cosines(recoveries).print(out);
        out.println();
        out.println(WHITENED_MEANING);
        out.println();
        cosines(whitened).print(out);
    }

    @Override
    public void writeTo(OutputFolder folder) {
        CsvTable.writeAll(recoveries.stream().flatMap(this::tables), folder);
        CsvTable.writeAll(
                whitened.stream()
                        .map(recovery -> labelled(cosine("cosines-whitened.csv", recovery), recovery.scenario())),
                folder);
        HtmlReport report = new HtmlReport("FEPLS on simulated data")
                .paragraph(
                        "X = Y^κ (β + B/10) + μ, where β(t) = √2 sin(2πt), Y has a Burr law with the tail index γ, and"
                                + " B is a fractional Brownian motion with H = 1/3. Each case has "
                                + Text.count(repetitions, "sample") + " of 500 curves on "
                                + Text.count(study.times().size(), "point") + ".")
                .paragraph(COSINE_MEANING);
        cosines(recoveries).addTo(report);
        cosines(whitened).addTo(report.paragraph(WHITENED_MEANING));
        grouped(recoveries, SimulationReport::setting)
                .forEach((setting, cases) -> report.heading("Cosine against k: " + setting)
                        .paragraph("A τ marked * lies outside the admissible range −κ < τ < 1/(2γ) − κ.")
                        .figures(cases.stream()
                                .map(SimulationReport::cosineFigure)
                                .toList())
                        .heading("Mean direction: " + setting)
                        .figures(cases.stream().map(this::directionFigure).toList()));
        report.writeTo(folder);
    }

    private static TextGrid cosines(List<Recovery> results) {
        List<String> header = new ArrayList<>(List.of("case"));
        header.addAll(grouped(results, SimulationReport::setting).keySet());
        return TextGrid.of(
                header,
                grouped(results, SimulationReport::name).entrySet().stream()
                        .map(row -> Stream.concat(
                                        Stream.of(row.getKey()),
                                        row.getValue().stream().map(recovery -> fixed(recovery.cosine(), 4)))
                                .toList()));
    }

    private static Map<String, List<Recovery>> grouped(List<Recovery> results, Function<Scenario, String> label) {
        return results.stream()
                .collect(Collectors.groupingBy(
                        recovery -> label.apply(recovery.scenario()), LinkedHashMap::new, Collectors.toList()));
    }

    private static String name(Scenario scenario) {
        return "κ = " + brief(scenario.kappa()) + ", γ = " + brief(scenario.gamma()) + ", ρ = " + brief(scenario.rho());
    }

    private static String setting(Scenario scenario) {
        return "μ = " + brief(scenario.noiseMean()) + ", " + Findings.centring(scenario.centring());
    }

    private static Chart cosineFigure(Recovery recovery) {
        Scenario scenario = recovery.scenario();
        List<Trace> series = new ArrayList<>();
        for (int power = 0; power < scenario.taus().size(); power++) {
            double tau = scenario.taus().get(power);
            Curve cosines = recovery.cosinesByK().get(power);
            series.add(Figures.line(
                    "τ = " + brief(tau) + (scenario.admissibleTau().contains(tau) ? "" : " *"),
                    Figures.counting(cosines.size()),
                    cosines));
        }
        return new Chart(name(scenario), Figures.K, new Axis("mean cosine with β", Scale.NUMBER), series);
    }

    private Chart directionFigure(Recovery recovery) {
        Curve mean = Curve.sharing(
                recovery.direction().stream().mapToDouble(Band::mean).toArray());
        return new Chart(
                name(recovery.scenario()),
                new Axis("time t", Scale.NUMBER),
                new Axis("direction", Scale.NUMBER),
                List.of(
                        Figures.line("mean estimate", study.times(), mean),
                        Figures.line("true β", study.times(), study.truth().curve()),
                        Figures.band("5–95%", study.times(), recovery.direction())));
    }

    private Stream<CsvTable> tables(Recovery recovery) {
        Scenario scenario = recovery.scenario();
        List<CsvTable> tables = new ArrayList<>();
        tables.add(cosine("cosines.csv", recovery));
        tables.add(CsvTable.of(
                "directions.csv",
                "t,truth,mean,low,high",
                IntStream.range(0, study.times().size()).boxed(),
                point -> {
                    Band band = recovery.direction().get(point);
                    return List.of(
                            study.times().get(point),
                            study.truth().curve().get(point),
                            band.mean(),
                            band.low(),
                            band.high());
                }));
        for (int power = 0; power < scenario.taus().size(); power++) {
            double tau = scenario.taus().get(power);
            Curve cosines = recovery.cosinesByK().get(power);
            tables.add(CsvTable.of(
                    "cosines-by-k.csv",
                    "tau,admissible,k,cosine",
                    IntStream.rangeClosed(1, cosines.size()).boxed(),
                    k -> List.of(tau, scenario.admissibleTau().contains(tau), k, cosines.get(k - 1))));
        }
        return tables.stream().map(table -> labelled(table, scenario));
    }

    private static CsvTable cosine(String name, Recovery recovery) {
        return CsvTable.of(
                name,
                "cosine,standard_error",
                Stream.of(recovery),
                result -> List.of(result.cosine(), result.standardError()));
    }

    private static CsvTable labelled(CsvTable table, Scenario scenario) {
        return table.labelled("centre", scenario.centring().name().toLowerCase(Locale.ROOT))
                .labelled("noise_mean", Numbers.rounded(scenario.noiseMean(), 17))
                .labelled("gamma", Numbers.rounded(scenario.gamma(), 4))
                .labelled("kappa", Numbers.rounded(scenario.kappa(), 4));
    }
}
