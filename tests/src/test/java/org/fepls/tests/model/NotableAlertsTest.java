package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.RealData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What destinations are sent of five real markets from June 2018 on. It prints the figures of docs/quiet.md. */
@Tag("full")
class NotableAlertsTest {
    private static final List<String> SYMBOLS = List.of("BTCUSD", "ETHUSD", "EURUSD", "SPXUSD", "XAUUSD");
    private static final YearMonth FIRST_MONTH = YearMonth.of(2018, 6);
    private static final int MONTHS = 19;

    @TempDir
    static Path folder;

    @BeforeAll
    static void backtest() throws IOException {
        Path config = Files.writeString(
                folder.resolve("fepls.conf"),
                Stream.of("all", "notable", "urgent")
                        .map(alerts ->
                                "to.NAME.type = slack\nto.NAME.url = http://127.0.0.1:1/unused\nto.NAME.alerts = NAME\n"
                                        .replace("NAME", alerts))
                        .collect(Collectors.joining()));
        String summary = Cli.succeed(
                        "backtest",
                        RealData.markets(SYMBOLS.toArray(String[]::new)),
                        "--config",
                        config,
                        "--out",
                        folder)
                .out();

        assertThat(summary)
                .containsPattern(
                        "destination notable would have been sent \\d+ lines, \\d+ in the median month:\\s+year +Jan");
    }

    @Test
    void shouldTellOfTheWorstDaysInFewNotableLines() throws IOException {
        Score notable = score("notable");

        assertThat(notable.linesInMedianMonth())
                .isLessThanOrEqualTo(1.4)
                .isLessThan(score("all").linesInMedianMonth() / 7);
        assertThat(notable.worstDaysTold()).isGreaterThanOrEqualTo(0.88);
    }

    @Test
    void shouldGiveEachSymbolAtMostOneUrgentLineInTwoMonths() throws IOException {
        assertThat(score("urgent").linesBySymbol().values()).isNotEmpty().allMatch(lines -> lines <= MONTHS / 2);
    }

    @Test
    void shouldCountEachMonthsLinesInTheSummary() throws IOException {
        JsonNode urgent = new ObjectMapper()
                .readTree(folder.resolve("summary.json").toFile())
                .at("/sent/2");

        assertThat(urgent.get("destination").asText()).isEqualTo("urgent");
        assertThat(urgent.at("/months/2018-02").asLong())
                .isPositive()
                .isEqualTo(rows("sent/urgent.csv")
                        .filter(row -> row[0].startsWith("2018-02"))
                        .count());
    }

    /** The lines are for each symbol. */
    private record Score(double linesInMedianMonth, double worstDaysTold, Map<String, Long> linesBySymbol) {}

    private static Score score(String destination) throws IOException {
        List<String[]> lines = rows("sent/" + destination + ".csv")
                .filter(row -> isScored(row[0]))
                .toList();
        long[] byMonth = IntStream.range(0, MONTHS)
                .mapToObj(month -> FIRST_MONTH.plusMonths(month).toString())
                .mapToLong(month ->
                        lines.stream().filter(row -> row[0].startsWith(month)).count())
                .sorted()
                .toArray();
        List<String> worst = worstDays();
        Set<String> told =
                lines.stream().map(row -> row[1] + row[0].substring(0, 10)).collect(Collectors.toSet());
        Score score = new Score(
                (double) byMonth[MONTHS / 2] / SYMBOLS.size(),
                (double) worst.stream().filter(told::contains).count() / worst.size(),
                lines.stream().collect(Collectors.groupingBy(row -> row[1], TreeMap::new, Collectors.counting())));
        System.out.println(destination + ": " + score);
        return score;
    }

    /** Returns each symbol's worst 1% of days by their fall, as its name and the date. */
    private static List<String> worstDays() throws IOException {
        return rows("fall/forecasts.csv")
                .filter(row -> isScored(row[1]) && row[2].equals("0.95"))
                .sorted(Comparator.comparingDouble(row -> -Double.parseDouble(row[7])))
                .collect(Collectors.groupingBy(row -> row[0]))
                .values()
                .stream()
                .flatMap(days -> days.stream().limit((days.size() + 99) / 100))
                .map(row -> row[0] + row[1])
                .toList();
    }

    private static boolean isScored(String time) {
        return !YearMonth.parse(time.substring(0, 7)).isBefore(FIRST_MONTH);
    }

    private static Stream<String[]> rows(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream().skip(1).map(line -> line.split(",", -1));
    }
}
