package org.fepls.tests.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.fepls.local.process.Resources;
import org.fepls.schemas.internal.UsageException;
import org.opentest4j.TestAbortedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmarks behind {@code tests/bench}. docs/performance.md says what each measures. */
@Command(
        name = "tests/bench",
        mixinStandardHelpOptions = true,
        description = "Measures fepls beside baselines in the same run.")
public final class Bench implements Callable<Integer> {
    private static final List<String> DEFAULT = List.of("throughput_100", "throughput_2000", "latency_p99", "refit");

    @Parameters(
            paramLabel = "NAME",
            description =
                    "Any of throughput_100, throughput_2000, latency_p99 and refit (the default), backtest, ingest, ingest_bars, scaling, state, outlook_latency_p99, book_latency_p99 and book_trade.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--json", description = "Print the ratios as one JSON object.")
    private boolean json;

    @Mixin
    private Plan plan = new Plan();

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench()).execute(args));
    }

    @Override
    public Integer call() throws Exception {
        Figures figures = new Figures();
        for (String name : names.isEmpty() ? DEFAULT : names) {
            long startNanos = System.nanoTime();
            try (Resources resources = new Resources()) {
                measure(name, new Rig(resources, plan), figures);
            } catch (TestAbortedException e) {
                Rig.note("  left out: %s", e.getMessage());
            }
            Rig.note("  took %.0f s", (System.nanoTime() - startNanos) / 1e9);
        }
        Map<String, Double> ratios = figures.medians();
        if (json) {
            System.out.println(new ObjectMapper().writeValueAsString(ratios));
        } else {
            ratios.forEach((name, ratio) -> System.out.println(name + " " + ratio));
        }
        return 0;
    }

    private static void measure(String name, Rig rig, Figures figures) throws Exception {
        Rig.note("%s", name);
        switch (name) {
            case "throughput_100" -> Throughput.measure(rig, 100, figures);
            case "throughput_2000" -> Throughput.measure(rig, 2000, figures);
            case "latency_p99" -> Latency.measure(rig, figures);
            case "outlook_latency_p99" -> Latency.measureOutlooks(rig, figures);
            case "refit" -> Refit.measure(rig, figures);
            case "backtest" -> Backtests.measure(rig, figures);
            case "scaling" -> Scaling.measure(rig, figures);
            case "book_latency_p99" -> BookLatency.measure(rig, figures);
            case "book_trade" -> TradeLatency.measure(rig, figures);
            case "ingest" -> IngestRate.measure(rig, name, 60, figures);
            case "ingest_bars" -> IngestRate.measure(rig, name, 1, figures);
            case "state" -> StateSize.print();
            default -> throw new UsageException("There is no benchmark " + name);
        }
    }
}
