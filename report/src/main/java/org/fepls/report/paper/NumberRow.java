package org.fepls.report.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fepls.display.Text;
import org.fepls.estimator.Curve;
import org.fepls.schemas.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table of numbers.
 *
 * @param number its line in the file
 * @param width its count of fields, with the empty ones at its end
 * @param values up to the last field that is not empty; NaN where a field is no number
 * @param words those fields, by column
 */
public record NumberRow(long number, int width, Curve values, Map<Integer, String> words) {
    private static final int MAX_ROWS = 100_000;
    private static final int MAX_VALUES = 5_000_000;

    /** How pandas, R, Excel, SQL, Stata and Weka write a missing value. */
    private static final Set<String> MISSING =
            Set.of("", "na", "<na>", "n/a", "#n/a", "nan", "-nan", "null", "\\n", "none", "missing", ".", "?", "-");

    /** Gathers the rows of one table, and refuses it as soon as it is too large. */
    public static final class Gatherer {
        private final String tableName;
        private final List<NumberRow> rows = new ArrayList<>();
        private long valueCount;

        public Gatherer(String tableName) {
            this.tableName = tableName;
        }

        /** Takes a row's fields by column: as numbers, NaN where there is none, and as text. */
        public void add(long line, int columns, int width, IntToDoubleFunction numbers, IntFunction<String> texts) {
            valueCount += columns;
            if (rows.size() > MAX_ROWS || valueCount > MAX_VALUES) {
                throw new UsageException(tableName + ", line " + line + ": the table is past the limit of "
                        + Text.count(MAX_ROWS, "row") + " or " + Text.count(MAX_VALUES, "value")
                        + ". Give fewer rows, or curves with fewer points.");
            }
            double[] values = new double[columns];
            Map<Integer, String> words = new HashMap<>();
            for (int column = 0; column < columns; column++) {
                values[column] = numbers.applyAsDouble(column);
                if (Double.isNaN(values[column])) {
                    words.put(column, texts.apply(column));
                }
            }
            rows.add(new NumberRow(line, width, Curve.sharing(values), words));
        }

        public List<NumberRow> rows() {
            return List.copyOf(rows);
        }
    }

    int size() {
        return values.size();
    }

    boolean isWord(int column) {
        return word(column) != null;
    }

    /** Returns the text of a field that is no number. */
    @Nullable
    String word(int column) {
        return column < size() ? words.get(column) : "";
    }

    boolean isMissing(int column) {
        return holds(column, MISSING);
    }

    /** Missing values count neither way. */
    boolean isMostlyWords() {
        int numbers = size() - words.size();
        return numbers == 0
                || words.keySet().stream().filter(column -> !isMissing(column)).count() > numbers;
    }

    /** Returns the first column that holds one of the names, which are in lower case. */
    OptionalInt find(Set<String> names) {
        return IntStream.range(0, size()).filter(column -> holds(column, names)).findFirst();
    }

    boolean holds(int column, Set<String> names) {
        String word = word(column);
        return word != null && names.contains(word.toLowerCase(Locale.ROOT));
    }
}
