package org.fepls.report.paper;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps its sample: titles and a header may come before it, and columns of labels or notes beside it.
 *
 * @param rows the lines after the header
 * @param width the count of fields that most lines have, without the last ones where all those lines leave them empty
 */
record SampleLayout(
        @Nullable NumberRow header, List<NumberRow> rows, int width, int responseColumn, List<Integer> curveColumns) {
    private static final Set<String> RESPONSE_NAMES = Set.of("y", "response");
    /** R and pandas write their row numbers under an empty name. */
    private static final Set<String> LABEL_NAMES =
            Set.of("", "unnamed: 0", "id", "index", "row", "name", "date", "day", "time", "year");

    /** Takes at least one line. */
    static SampleLayout of(List<NumberRow> lines) {
        int usual = Collections.max(
                        lines.stream()
                                .collect(Collectors.groupingBy(NumberRow::width, TreeMap::new, Collectors.counting()))
                                .descendingMap()
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
        int width = lines.stream()
                .filter(line -> line.width() == usual)
                .mapToInt(NumberRow::size)
                .max()
                .orElseThrow();
        NumberRow header = null;
        int first = 0;
        while (header == null && first < lines.size() && isHeading(lines, first)) {
            NumberRow heading = lines.get(first++);
            if (heading.size() == width
                    || (heading.size() > 1 && heading.find(RESPONSE_NAMES).isPresent())) {
                header = heading;
            }
        }
        return of(header, lines.subList(first, lines.size()), width);
    }

    private static SampleLayout of(@Nullable NumberRow header, List<NumberRow> rows, int width) {
        List<Integer> numeric = IntStream.range(0, width)
                .filter(column -> !isLabel(column, header, rows))
                .boxed()
                .toList();
        int first = numeric.isEmpty() ? 0 : numeric.get(0);
        int response = header == null ? first : header.find(RESPONSE_NAMES).orElse(first);
        return new SampleLayout(
                header,
                rows,
                width,
                response,
                numeric.stream().filter(column -> column != response).toList());
    }

    /** A header may name the points by their positions, so that only its first field is a word. */
    private static boolean isHeading(List<NumberRow> lines, int index) {
        NumberRow line = lines.get(index);
        NumberRow next = lines.get(Math.min(index + 1, lines.size() - 1));
        return line.isMostlyWords()
                || line.find(RESPONSE_NAMES).isPresent()
                || next.find(RESPONSE_NAMES).isPresent()
                || (line.isWord(0) && !next.isWord(0))
                || (line.isWord(1) && !line.isMissing(1) && !next.isWord(1));
    }

    private static boolean isLabel(int column, @Nullable NumberRow header, List<NumberRow> rows) {
        if (header != null && (header.holds(column, LABEL_NAMES) || header.holds(column, RESPONSE_NAMES))) {
            return header.holds(column, LABEL_NAMES);
        }
        return rows.stream().allMatch(row -> row.isWord(column));
    }
}
