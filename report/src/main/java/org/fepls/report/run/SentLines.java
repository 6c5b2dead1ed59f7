package org.fepls.report.run;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fepls.display.AnyBreach;
import org.fepls.display.SentLine;
import org.fepls.display.Text;
import org.fepls.report.output.JsonOutput;
import org.fepls.report.output.OutputFolder;
import org.fepls.report.output.TextGrid;

/**
 * What one destination would have been sent in a backtest.
 *
 * @param byMonth the count of lines in each month of UTC, from the run's first alert to its last
 */
record SentLines(String destination, List<SentLine> lines, SortedMap<YearMonth, Integer> byMonth) {

    static SentLines of(String destination, List<SentLine> lines, List<AnyBreach> allAlerts) {
        SortedMap<YearMonth, Integer> byMonth = new TreeMap<>();
        allAlerts.forEach(alert -> byMonth.put(monthOf(alert.minute()), 0));
        lines.forEach(line -> byMonth.merge(monthOf(line.minute()), 1, Integer::sum));
        if (!byMonth.isEmpty()) {
            Stream.iterate(byMonth.firstKey(), byMonth.lastKey()::isAfter, month -> month.plusMonths(1))
                    .forEach(month -> byMonth.putIfAbsent(month, 0));
        }
        return new SentLines(destination, lines, byMonth);
    }

    void print(PrintWriter out) {
        String headline =
                "The destination " + destination + " would have been sent " + Text.count(lines.size(), "line");
        if (lines.isEmpty()) {
            out.println(headline + ".");
        } else {
            int[] counts =
                    byMonth.values().stream().mapToInt(count -> count).sorted().toArray();
            out.println(headline + ", " + counts[counts.length / 2] + " in the median month:");
            Stream<String> months =
                    Stream.of(Month.values()).map(month -> month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH));
            Stream<List<String>> years =
                    byMonth.keySet().stream().map(YearMonth::getYear).distinct().map(this::row);
            TextGrid.of(Stream.concat(Stream.of("year"), months).toList(), years)
                    .print("  ", out);
        }
        out.println();
    }

    void writeCsv(OutputFolder folder) {
        folder.resolve("sent")
                .writeCsv(
                        destination + ".csv",
                        List.of("minute", "pair", "text"),
                        lines.stream().map(line -> List.of(line.minute(), line.name(), line.text())));
    }

    void writeTo(JsonOutput json) {
        json.key("destination").text(destination);
        json.key("lines").count(lines.size());
        json.key("months")
                .object(() -> byMonth.forEach(
                        (month, count) -> json.key(month.toString()).count(count)));
    }

    private List<String> row(int year) {
        Stream<String> counts =
                Stream.of(Month.values()).map(month -> Objects.toString(byMonth.get(YearMonth.of(year, month)), ""));
        return Stream.concat(Stream.of(Integer.toString(year)), counts).toList();
    }

    private static YearMonth monthOf(Instant minute) {
        return YearMonth.from(minute.atOffset(ZoneOffset.UTC));
    }
}
