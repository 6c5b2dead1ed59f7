package org.fepls.report.output;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.display.Text;

/** A small table for people, in the terminal or in a report. */
public record TextGrid(List<String> header, List<List<Cell>> body) {
    public static TextGrid of(List<String> header, Stream<List<String>> body) {
        return new TextGrid(header, body.map(Cell::row).toList());
    }

    public boolean isEmpty() {
        return body.isEmpty();
    }

    public void print(PrintWriter out) {
        print("", out);
    }

    public void print(String indent, PrintWriter out) {
        List<List<String>> rows = Stream.concat(
                        Stream.of(header),
                        body.stream().map(row -> row.stream().map(Cell::text).toList()))
                .toList();
        String format = IntStream.range(0, header.size())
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
        report.table(this);
    }

    /** Returns a sentence for each reason for which a column has dashes. */
    List<String> footnotes() {
        Map<String, Set<String>> columnsByReason = new LinkedHashMap<>();
        for (List<Cell> row : body) {
            for (int column = 0; column < row.size(); column++) {
                String why = row.get(column).footnote();
                if (!why.isEmpty()) {
                    columnsByReason
                            .computeIfAbsent(why, unused -> new LinkedHashSet<>())
                            .add("“" + header.get(column) + "”");
                }
            }
        }
        return columnsByReason.entrySet().stream()
                .map(why -> "A dash under " + String.join(" or ", why.getValue()) + " means that " + why.getKey() + ".")
                .toList();
    }
}
