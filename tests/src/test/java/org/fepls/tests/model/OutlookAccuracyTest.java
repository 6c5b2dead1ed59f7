package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fepls.schemas.Measure;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The outlook's falls on real markets. {@code -Dfepls.markets=A,B} names others than NIFTY, and the figures are printed. */
class OutlookAccuracyTest {
    private static final int UNSCORED_DAYS = 250;

    @TempDir
    Path folder;

    /** The outlooks of one horizon and level, beside the bound of the period that each lay in. */
    private static final class Tally {
        long count;
        long passed;
        double loss;
        double lossOfHeld;

        double rate() {
            return (double) passed / count;
        }

        void add(double level, double bound, double held, double realized) {
            count++;
            passed += realized > bound ? 1 : 0;
            loss += Math.max(level * (realized - bound), (level - 1) * (realized - bound));
            lossOfHeld += Math.max(level * (realized - held), (level - 1) * (realized - held));
        }
    }

    @Test
    void shouldBePassedAsOftenAsItSaysAndBeatThePeriodsOwnBound() throws IOException {
        Path news = RealData.file("market/events.csv");
        Map<String, List<Double>> passedOverDue = new TreeMap<>();

        for (String market : System.getProperty("fepls.markets", "NIFTY").split(",", -1)) {
            Cli.succeed(
                    "backtest",
                    RealData.markets(market),
                    "--measure",
                    "fall,hour-fall",
                    "--events",
                    news,
                    "--outlook",
                    "--out",
                    folder);
            tallies().forEach((horizon, levels) -> {
                assertThat(printedLossRatio(market + ", " + horizon, levels.values()))
                        .isLessThan(1);
                // A few markets have too few breaches to judge the higher levels by.
                double lowest = Collections.min(levels.keySet());
                passedOverDue
                        .computeIfAbsent(horizon, unused -> new ArrayList<>())
                        .add(levels.get(lowest).rate() / (1 - lowest));
            });
        }

        assertThat(passedOverDue)
                .containsOnlyKeys("day", "hour")
                .allSatisfy((horizon, ratios) -> assertThat(ratios.stream()
                                .mapToDouble(ratio -> ratio)
                                .average()
                                .orElseThrow())
                        .isBetween(0.7, 1.3));
    }

    private static double printedLossRatio(String name, Collection<Tally> levels) {
        double ratio = Math.exp(levels.stream()
                .mapToDouble(tally -> Math.log(tally.loss / tally.lossOfHeld))
                .average()
                .orElseThrow());
        List<String> rates = levels.stream()
                .map(tally -> String.format(Locale.ROOT, "%.2f%%", 100 * tally.rate()))
                .toList();
        System.out.printf(Locale.ROOT, "%s: passed %s, loss %.3f%n", name, rates, ratio);
        return ratio;
    }

    /** Counts the moments that lie in usable periods. */
    private Map<String, Map<Double, Tally>> tallies() throws IOException {
        Map<String, NavigableMap<Instant, Map<Double, Double>>> bounds =
                Map.of("day", bounds(Measure.FALL), "hour", bounds(Measure.HOUR_FALL));
        Instant firstScored = List.copyOf(bounds.get("day").keySet()).get(UNSCORED_DAYS);
        Map<String, Map<Double, Tally>> tallies = new TreeMap<>();
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(folder.resolve("outlook.csv"))) {
            for (NamedCsvRecord row : rows) {
                String horizon = row.getField("horizon");
                Instant start = Instant.parse(row.getField("from"))
                        .truncatedTo(horizon.equals("day") ? ChronoUnit.DAYS : ChronoUnit.HOURS);
                Map<Double, Double> held = bounds.get(horizon).get(start);
                if (held != null
                        && !start.isBefore(firstScored)
                        && !row.getField("realized").isEmpty()) {
                    double level = number(row, "level");
                    tallies.computeIfAbsent(horizon, unused -> new TreeMap<>())
                            .computeIfAbsent(level, unused -> new Tally())
                            .add(level, number(row, "var"), held.get(level), number(row, "realized"));
                }
            }
        }
        return tallies;
    }

    private NavigableMap<Instant, Map<Double, Double>> bounds(Measure measure) throws IOException {
        NavigableMap<Instant, Map<Double, Double>> bounds = new TreeMap<>();
        for (NamedCsvRecord row : Tables.rows(folder.resolve(measure.label()).resolve("forecasts.csv"))) {
            String start = measure == Measure.FALL ? row.getField("day") + "T00:00:00Z" : row.getField("hour");
            bounds.computeIfAbsent(Instant.parse(start), unused -> new HashMap<>())
                    .put(number(row, "level"), number(row, "var"));
        }
        return bounds;
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
