package org.fepls.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Percentage;
import org.fepls.stream.pair.PairMonitor;
import org.fepls.tests.support.Tables;

/** What must hold of the measures that came after {@code jump}. Their bounds depend on when refits fall. */
final class LaterMeasures {
    static final List<String> FOLDERS = List.of("fall", "rise", "hour-jump");

    private LaterMeasures() {}

    /** Asks for the same periods and moves. Where several of the expected folders have a period, the last counts. */
    static void assertSamePeriods(String measure, Path results, Path... expected) throws IOException {
        Map<String, NamedCsvRecord> ours = forecasts(measure, results);
        Map<String, NamedCsvRecord> theirs = forecasts(measure, expected);
        assertThat(List.copyOf(ours.keySet())).as(measure).isNotEmpty().isEqualTo(List.copyOf(theirs.keySet()));
        theirs.forEach((key, row) -> assertThat(number(ours.get(key), "realized"))
                .as("%s of %s", measure, key)
                .isCloseTo(number(row, "realized"), within(1e-12)));
        assertOneAlertForEachBreach(results.resolve(measure), ours);
    }

    static void assertBoundsWithin(double percent, String measure, Path results, Path... expected) throws IOException {
        assertSamePeriods(measure, results, expected);
        Map<String, NamedCsvRecord> ours = forecasts(measure, results);
        forecasts(measure, expected)
                .forEach((key, row) -> assertThat(number(ours.get(key), "var"))
                        .as("the VaR for %s of %s", measure, key)
                        .isCloseTo(number(row, "var"), Percentage.withPercentage(percent)));
    }

    /** Asks for the expected bounds of {@code fall}, widened in a run of breaches as docs/models.md says. */
    static void assertFallWidenedInRunsAlone(Path results, Path expected) throws IOException {
        assertSamePeriods("fall", results, expected);
        Map<String, NamedCsvRecord> theirs = forecasts("fall", expected);
        double run = 0;
        double factor = 1;
        int widenedDays = 0;
        LocalDate previous = null;
        for (NamedCsvRecord row : forecasts("fall", results).values()) {
            if (row.getField("level").equals("0.95")) {
                factor = Math.exp(0.25 * Math.max(0, run - 1));
                widenedDays += factor > 1 ? 1 : 0;
                LocalDate day = LocalDate.parse(row.getField("day"));
                // Nothing is learned from the day after a closure.
                if (previous == null
                        || !previous.plusDays(PairMonitor.MAX_FRESH_COVARIATE_DAYS)
                                .isBefore(day)) {
                    run = 0.8 * run + (row.getField("breached").equals("true") ? 1 : 0);
                }
                previous = day;
            }
            assertThat(number(row, "var"))
                    .as("the VaR of %s", key(row))
                    .isCloseTo(factor * number(theirs.get(key(row)), "var"), Percentage.withPercentage(1e-6));
        }
        assertThat(widenedDays).isPositive();
    }

    private static Map<String, NamedCsvRecord> forecasts(String measure, Path... folders) throws IOException {
        Map<String, NamedCsvRecord> rows = new LinkedHashMap<>();
        for (Path folder : folders) {
            rows.putAll(forecasts(folder.resolve(measure)));
        }
        return rows;
    }

    private static void assertOneAlertForEachBreach(Path folder, Map<String, NamedCsvRecord> forecasts)
            throws IOException {
        List<String> standing = new ArrayList<>(alertsOfLevels(folder.resolve("alerts.csv")));
        alertsOfLevels(folder.resolve("withdrawals.csv")).forEach(standing::remove);
        List<String> breached = forecasts.values().stream()
                .filter(row -> row.getField("breached").equals("true"))
                .map(LaterMeasures::key)
                .toList();
        assertThat(standing)
                .doesNotHaveDuplicates()
                .filteredOn(forecasts::containsKey)
                .as("alerts in %s", folder)
                .isNotEmpty()
                .containsExactlyElementsOf(breached);
    }

    private static List<String> alertsOfLevels(Path file) throws IOException {
        return Tables.rows(file).stream()
                .filter(row -> row.getField("multiple").equals("1"))
                .map(LaterMeasures::key)
                .toList();
    }

    private static Map<String, NamedCsvRecord> forecasts(Path folder) throws IOException {
        Map<String, NamedCsvRecord> rows = new LinkedHashMap<>();
        Tables.rows(folder.resolve("forecasts.csv"))
                .forEach(row -> assertThat(rows.put(key(row), row)).isNull());
        return rows;
    }

    /** Returns the pair, the period and the level. */
    private static String key(NamedCsvRecord row) {
        return String.join(" ", row.getFields().subList(0, 3));
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
