package org.fepls.tests.bench;

import java.nio.file.Path;
import org.fepls.tests.support.Child;

/** How the time and the live heap of {@code fepls run} grow with the days and with the symbols. */
final class Scaling {
    private Scaling() {}

    /** Returns the larger of the two factors by which ten times the days, or the symbols, raise the time. */
    static double worstFactor(Rig rig) throws Exception {
        int symbols = rig.size(200, 2);
        int days = rig.size(10, 1);
        Load few = rig.load("few.", symbols);
        Child app = rig.product(few.cluster(), few.symbols(), Throughput.COMMIT_MILLIS);
        Stopwatch.seconds(few, 3 * days);
        double base = rig.median(() -> Stopwatch.seconds(few, days));
        Rig.note(
                "  %d symbols for %d days: %.1f s, with a live heap of %d MB",
                symbols, days, base, liveHeapMegabytes(rig, app));
        double moreDays = rig.median(() -> {
            double seconds = Stopwatch.seconds(few, 10 * days);
            Rig.note("  %d more days: %.1f s, with %d MB", 10 * days, seconds, liveHeapMegabytes(rig, app));
            return seconds;
        });
        app.kill();

        Load many = rig.load("many.", 10 * symbols);
        Child wide = rig.product(many.cluster(), many.symbols(), Throughput.COMMIT_MILLIS);
        Stopwatch.seconds(many, 2);
        double moreSymbols = rig.median(() -> {
            double seconds = Stopwatch.seconds(many, days);
            Rig.note(
                    "  %d symbols for %d days: %.1f s, with %d MB",
                    10 * symbols, days, seconds, liveHeapMegabytes(rig, wide));
            return seconds;
        });
        Rig.note(
                "  ten times the days: %.1f times the time; ten times the symbols: %.1f",
                moreDays / base, moreSymbols / base);
        return Math.max(moreDays, moreSymbols) / base;
    }

    private static long liveHeapMegabytes(Rig rig, Child app) {
        Child histogram =
                rig.start(Path.of(System.getProperty("java.home"), "bin", "jcmd"), app.pid(), "GC.class_histogram");
        return Long.parseLong(histogram.awaitOutput("Total +\\d+ +(\\d+)\\s").group(1)) >> 20;
    }
}
