package org.fepls.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Tables;

/** Whole processes of {@code backtest} on real markets, beside NumPy's and the release's. */
final class Backtests {
    /** On a shared machine the time of one short process varies by a third. */
    private static final int ROUNDS = 9;

    private Backtests() {}

    static void measure(Rig rig, Figures figures) throws IOException {
        List<Path> markets = RealData.allMarkets();
        Rig.note("  --help: %.2f s", seconds(() -> rig.fepls("--help")));
        NumPy numPy = NumPy.find(rig).orElse(null);
        if (numPy != null) {
            besideNumPy(rig, numPy, markets.get(0), figures);
        }
        if (rig.plan().comparesWithRelease()) {
            besideRelease(rig, markets.subList(0, rig.plan().size(markets.size(), 1)), figures);
        }
    }

    private static void besideNumPy(Rig rig, NumPy numPy, Path prices, Figures figures) throws IOException {
        Path out = rig.file("results");
        rig.fepls("backtest", prices, "--model", "paper", "--out", out).succeed();
        assertSameNumbers(
                Files.writeString(
                        rig.file("numpy.csv"),
                        numPy.start(1, "backtest.py", prices).succeed()),
                out);
        Path config = rig.config();
        for (int round = 0; round < rig.plan().rounds(ROUNDS); round++) {
            double theirs = NumPy.THREADS.stream()
                    .mapToDouble(threads -> seconds(() -> numPy.start(threads, "backtest.py", prices)))
                    .min()
                    .orElseThrow();
            double paper = seconds(() -> rig.fepls("backtest", prices, "--model", "paper"));
            double usual = seconds(() -> rig.fepls("backtest", prices, "--config", config));
            Rig.note("  paper %.2f s and the default model %.2f s, beside NumPy's paper %.2f s", paper, usual, theirs);
            figures.add("backtest", theirs / paper);
            figures.add("backtest_default_model", theirs / usual);
        }
    }

    private static void besideRelease(Rig rig, List<Path> markets, Figures figures) throws IOException {
        Path release = rig.release().command();
        Path config = rig.config();
        for (int round = 0; round < rig.plan().rounds(ROUNDS); round++) {
            double theirs = seconds(() -> rig.start(release, "backtest", markets, "--config", config));
            double ours = seconds(() -> rig.start(Rig.FEPLS, "backtest", markets, "--config", config));
            Rig.note("  %d files: %.2f s, beside the release's %.2f s", markets.size(), ours, theirs);
            figures.add("backtest_time_over_release", ours / theirs);
        }
    }

    private static void assertSameNumbers(Path baseline, Path results) throws IOException {
        Map<String, NamedCsvRecord> forecasts = byDayAndLevel(results.resolve("forecasts.csv"));
        Map<String, NamedCsvRecord> alerts = byDayAndLevel(results.resolve("alerts.csv"));
        Map<String, NamedCsvRecord> theirs = byDayAndLevel(baseline);
        assertThat(theirs.keySet()).isNotEmpty().isEqualTo(forecasts.keySet());
        theirs.forEach((key, row) -> {
            for (String column : List.of("k", "score", "var", "realized")) {
                assertThat(Double.parseDouble(row.getField(column)))
                        .as("%s of %s", column, key)
                        .isCloseTo(Double.parseDouble(forecasts.get(key).getField(column)), within(1e-11));
            }
            String minute =
                    alerts.containsKey(key) ? minuteOfDay(alerts.get(key).getField("minute")) : "";
            assertThat(row.getField("alert_minute")).as(key).isEqualTo(minute);
        });
    }

    private static String minuteOfDay(String instant) {
        return String.valueOf(LocalTime.parse(instant.substring(11, 16)).toSecondOfDay() / 60);
    }

    private static Map<String, NamedCsvRecord> byDayAndLevel(Path file) throws IOException {
        return Tables.rows(file).stream()
                .collect(Collectors.toMap(row -> row.getField("day") + " " + row.getField("level"), row -> row));
    }

    private static double seconds(Supplier<Child> process) {
        long startNanos = System.nanoTime();
        process.get().succeed();
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
