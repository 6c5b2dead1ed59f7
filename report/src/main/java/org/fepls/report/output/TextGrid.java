package org.fepls.report.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.display.Text;

/** A small table for people, in the terminal or in a report. Its first row is its header. */
public record TextGrid(List<List<String>> rows) {
    public static TextGrid of(List<String> header, Stream<List<String>> body) {
        return new TextGrid(Stream.concat(Stream.of(header), body).toList());
    }

    /** Tells whether it has nothing but its header. */
    public boolean isEmpty() {
        return rows.size() == 1;
    }

    public void print(PrintWriter out) {
        print("", out);
    }

    public void print(String indent, PrintWriter out) {
        String format = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .mapToObj(width -> "%-" + Math.max(1, width) + "s")
                .collect(Collectors.joining("  "));
        rows.forEach(row -> out.println(
                indent + Text.plain(String.format(format, row.toArray()).stripTrailing())));
    }

    public void addTo(HtmlReport report) {
        report.table(rows.get(0), rows.subList(1, rows.size()));
    }
}
