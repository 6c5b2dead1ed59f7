package org.fepls.tests.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The NumPy reference's time over ours. Without NumPy or the reference there is no figure. */
final class AgainstNumPy {
    private static final Path SHARED = Cli.ROOT.resolveSibling("shared");
    private static final Path REFERENCE = SHARED.resolve("reference/reference.py");
    /** On a shared machine the time of one short process varies by a third. */
    private static final int PROCESS_ROUNDS = 9;

    private AgainstNumPy() {}

    static OptionalDouble refit(Rig rig) throws Exception {
        return !isAvailable(rig)
                ? OptionalDouble.empty()
                : OptionalDouble.of(rig.median(() -> {
                    double theirs = Pattern.compile("median ([\\d.]+) ms")
                            .matcher(rig.start("python3", REFERENCE, "time").succeed())
                            .results()
                            .mapToDouble(line -> Double.parseDouble(line.group(1)))
                            .min()
                            .orElseThrow();
                    double ours = new Runner(new OptionsBuilder()
                                    .include(RefitBenchmark.class.getName())
                                    .forks(1)
                                    .jvmArgs("-Xmx1g", "-XX:+UseParallelGC")
                                    .verbosity(VerboseMode.SILENT)
                                    .warmupIterations(rig.size(3, 0))
                                    .warmupTime(TimeValue.seconds(1))
                                    .measurementIterations(rig.size(3, 1))
                                    .measurementTime(TimeValue.seconds(1))
                                    .build())
                            .runSingle()
                            .getPrimaryResult()
                            .getScore();
                    Rig.note("  %.3f ms, beside %.3f ms: %.1f", ours, theirs, theirs / ours);
                    return theirs / ours;
                }));
    }

    static OptionalDouble backtest(Rig rig) throws Exception {
        Rig.note("  --help: %.2f s", rig.median(() -> seconds(() -> rig.fepls("--help"))));
        Path prices = SHARED.resolve("market/BTCUSD.csv.gz");
        return !isAvailable(rig)
                ? OptionalDouble.empty()
                : OptionalDouble.of(rig.median(PROCESS_ROUNDS, () -> {
                    double theirs = seconds(() -> rig.start("python3", REFERENCE, "forecasts", prices));
                    double ours = seconds(() -> rig.fepls("backtest", prices, "--model", "paper"));
                    Rig.note("  %.2f s, beside %.2f s: %.1f", ours, theirs, theirs / ours);
                    return theirs / ours;
                }));
    }

    private static boolean isAvailable(Rig rig) {
        boolean available = Files.exists(REFERENCE)
                && rig.start("env", "python3", "-c", "import numpy").awaitExit() == 0;
        if (!available) {
            Rig.note("  left out: it needs NumPy and %s", REFERENCE);
        }
        return available;
    }

    private static double seconds(Supplier<Child> process) {
        long startNanos = System.nanoTime();
        process.get().succeed();
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
