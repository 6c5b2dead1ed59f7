package org.fepls.cli.command;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Whitening;
import org.fepls.estimator.simulation.MonteCarlo;
import org.fepls.estimator.simulation.Scenario;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.report.paper.Report;
import org.fepls.report.paper.SimulationReport;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.Config;
import org.fepls.setup.EstimatorConfig;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = {
            "Repeat the paper's Monte Carlo study: how well FEPLS recovers a known direction.",
            "Without --noise-mean or --centre it runs three settings: the paper's noise mean of 200, a mean of 0, and"
                    + " 200 centred by the median."
        },
        footer = "  fepls simulate --out simulation")
public final class SimulateCommand extends BaseCommand {
    private static final double PAPER_NOISE_MEAN = 200;
    private static final int MAX_POINTS = 2001;
    private static final int MAX_REPETITIONS = 10_000;

    @Mixin
    private ReportOption reportOption;

    @Option(
            names = "--points",
            paramLabel = "N",
            description = "The points of a curve (default: 101). The paper also takes 1001.")
    private int points = 101;

    @Option(
            names = "--rho",
            paramLabel = "RHO",
            description = "The Burr law's second-order parameter (default: -0.5), or a multiple of the tail index such"
                    + " as -2gamma.")
    private String rho = "-0.5";

    @Option(
            names = "--noise-mean",
            paramLabel = "MU",
            description = "The level added to every curve (the paper's: 200).")
    private @Nullable Double noiseMean;

    @Option(
            names = "--centre",
            paramLabel = "BY",
            description = "Subtract the curves' pointwise mean or median first (the paper's: none).")
    private @Nullable String centre;

    @Option(names = "--repetitions", paramLabel = "COUNT", description = "The samples of each case (default: 500).")
    private int repetitions = 500;

    @Option(names = "--seed", paramLabel = "NUMBER", description = "The same seed gives the same numbers (default: 1).")
    private long seed = 1;

    @Override
    void run(Resources resources) {
        requireWithin("--points", points, MonteCarlo.MIN_POINTS, MAX_POINTS);
        requireWithin("--repetitions", repetitions, 2, MAX_REPETITIONS);
        List<Scenario> scenarios = UsageException.checked(this::scenarios);
        Consumer<Report> write = reportOption.prepare(out());

        MonteCarlo study = new MonteCarlo(points);
        MonteCarlo variant = new MonteCarlo(points, Whitening.USUAL);
        AtomicInteger done = new AtomicInteger();
        SimulationReport report;
        try (ProgressDisplay unused = new ProgressDisplay("Simulating", () -> done.doubleValue() / (2 * repetitions))) {
            report = new SimulationReport(
                    study,
                    repetitions,
                    study.run(scenarios, repetitions, seed, done::incrementAndGet),
                    variant.run(
                            scenarios.stream().map(Scenario::withoutTaus).toList(),
                            repetitions,
                            seed,
                            done::incrementAndGet));
        }
        report.printSummary(out());
        write.accept(report);
    }

    private List<Scenario> scenarios() {
        DoubleUnaryOperator rhoOfGamma = rhoOfGamma();
        if (noiseMean != null || centre != null) {
            return Scenario.table(
                    rhoOfGamma,
                    noiseMean == null ? PAPER_NOISE_MEAN : noiseMean,
                    EstimatorConfig.centring(Config.EMPTY.with(Setting.CENTRE, centre))
                            .orElse(Centring.NONE));
        }
        return Stream.of(
                        Scenario.table(rhoOfGamma, PAPER_NOISE_MEAN, Centring.NONE),
                        Scenario.table(rhoOfGamma, 0, Centring.NONE),
                        Scenario.table(rhoOfGamma, PAPER_NOISE_MEAN, Centring.MEDIAN))
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Scenario::kappa).thenComparingDouble(Scenario::gamma))
                .toList();
    }

    private DoubleUnaryOperator rhoOfGamma() {
        try {
            double number = Double.parseDouble(rho.replaceFirst("gamma$", ""));
            return rho.endsWith("gamma") ? gamma -> number * gamma : gamma -> number;
        } catch (NumberFormatException e) {
            throw new UsageException("--rho: '" + rho + "' is not a number. Write it like -0.5 or -2gamma.");
        }
    }

    private static void requireWithin(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new UsageException(option + " must be from " + least + " to " + most + ", but is " + value + ".");
        }
    }
}
