package org.fepls.producer.file.internal.columns;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.jspecify.annotations.Nullable;

/** Finds the columns that say which instrument a row is of, and which of its contracts. */
final class SymbolFinder {
    /** The other words that files of trades and quotes have columns of. */
    private static final Pattern FLAG = Pattern.compile(
            "(?i)[bs]|buy|sell|bid|ask|true|false|nan|null|n/?a|none|\\d+ ?[a-z]{1,3}|m1|(mon|tue|wed|thu|fri|sat|sun)|[a-z]+day|utc|gmt|[ap]m");

    /** From the most telling name to the least, in lower case and with letters alone. */
    private static final List<String> CONTRACT_NAMES = List.of(
            "(futures?|front|active|dominant|mapped|underlying)?contract(name|code|symbol|month|id)?|合约(代码)?|限月",
            "(raw|local|trading|mapped|real)symbol|dominantid",
            "(expiry|expiration|maturity|delivery)(date|dt|month)?",
            "instrumentid|conid");

    /** The step from one symbol's price to another's is at least so many of its own steps. */
    private static final int STEPS_APART = 3;

    private static final int MIN_RUN_ROWS = 20;

    private final Preview preview;
    private final TimeColumns time;
    private final List<Column> filled;

    SymbolFinder(Preview preview, TimeColumns time, List<Column> free) {
        this.preview = preview;
        this.time = time;
        filled = free.stream().filter(Column::isFilled).toList();
    }

    /** Returns the column that the user has named, or nothing for {@code none}. */
    Optional<Column> given(String name) {
        return Optional.of(chosen(preview, "--symbol-column", name))
                .filter(index -> index >= 0)
                .map(preview::column);
    }

    /** Goes by the headings, the place, and text that tells rows of one time apart. */
    Optional<Column> byName() {
        List<Column> text = filled.stream().filter(this::isText).toList();
        Stream<Column> headed = filled.stream()
                .filter(column -> column.heading().isPlainly(Word.SYMBOL))
                // Of a name and a number for the same thing, people know the name.
                .sorted(Comparator.comparing(column -> !text.contains(column)));
        int afterTime = Collections.max(time.columns()) + 1;
        Stream<Column> guessed = text.stream().filter(column -> {
            boolean leads = column.name().isEmpty() && (column.index() == 0 || column.index() == afterTime);
            return leads || column.heading().isPlainly(Word.NAME) || partsRepeats(column);
        });
        return Stream.concat(headed, guessed).findFirst();
    }

    /** Goes by the prices, unless the names show several symbols. */
    Optional<Column> byNameOr(PriceColumns price) {
        Optional<Column> named = byName();
        return named.filter(column -> column.distinctCount() > 1)
                .or(() -> filled.stream()
                        .filter(column -> (isText(column) || column.isBare()) && partsPrices(column, price))
                        .min(Comparator.comparing(Column::isBare).thenComparingLong(Column::distinctCount)))
                .or(() -> named);
    }

    /** Returns the columns that have one code throughout, or one name after another, as in a table that is sorted by symbol. */
    List<Integer> steadyColumns() {
        return filled.stream()
                .filter(column -> isText(column) ? comesInRuns(column) : isCode(column))
                .map(Column::index)
                .toList();
    }

    /** Returns the contract's column, which may also be the symbol's, or -1. */
    static int contract(Preview preview, List<Column> free, @Nullable String named) {
        if (named != null) {
            return chosen(preview, "--contract-column", named);
        }
        return CONTRACT_NAMES.stream()
                .flatMap(name ->
                        free.stream().filter(column -> letters(column.name()).matches(name)))
                .filter(Column::isFilled)
                .mapToInt(Column::index)
                .findFirst()
                .orElse(-1);
    }

    private static int chosen(Preview preview, String option, String named) {
        return named.equalsIgnoreCase("none")
                ? -1
                : preview.named(option, named).get(0);
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
    }

    private boolean isText(Column candidate) {
        int column = candidate.index();
        Stamp stamp = new Stamp();
        return preview.mostRows(row -> row.field(column).chars().anyMatch(Character::isLetter)
                        && !row.isNumber(column)
                        && !stamp.read(row, column))
                && !preview.rows().stream()
                        .allMatch(row -> row.isEmpty(column)
                                || FLAG.matcher(row.field(column)).matches());
    }

    /** Tells whether rows share their stamps, and the column's few values tell all of those apart. */
    private boolean partsRepeats(Column candidate) {
        int column = candidate.index();
        Set<String> stamps = new HashSet<>();
        Set<List<String>> pairs = new HashSet<>();
        Set<String> values = new HashSet<>();
        for (TableRow row : preview.rows()) {
            String stamp = time.columns().stream().map(row::field).collect(Collectors.joining(" "));
            stamps.add(stamp);
            pairs.add(List.of(stamp, row.field(column)));
            values.add(row.field(column));
        }
        int rows = preview.rows().size();
        return pairs.size() > 0.99 * rows && stamps.size() < 0.8 * rows && values.size() < 0.8 * rows;
    }

    /** Tells whether the column's values share a stretch of time, and each has a course of prices apart from the others. */
    private boolean partsPrices(Column column, PriceColumns price) {
        Map<String, Double> latest = new HashMap<>();
        List<Double> within = new ArrayList<>();
        List<Double> across = new ArrayList<>();
        String before = null;
        for (TableRow row : preview.rows()) {
            String value = row.field(column.index());
            double level = Math.log(price.read(row));
            if (Double.isFinite(level)) {
                Double own = latest.put(value, level);
                if (own != null) {
                    within.add(Math.abs(level - own));
                }
                if (before != null && !before.equals(value)) {
                    across.add(Math.abs(level - requireNonNull(latest.get(before))));
                }
                before = value;
            }
        }
        // Where nearly every row has a value of its own, it is an amount and no name.
        return !across.isEmpty()
                && 4 * within.size() >= latest.size()
                && median(across) > STEPS_APART * median(within)
                && (partsRepeats(column) || (median(across) > Column.ONE_INSTRUMENT && overlapInTime(column)));
    }

    /** Tells whether most of the column's values begin before one that began earlier has ended. */
    private boolean overlapInTime(Column column) {
        Stamp stamp = new Stamp();
        List<DoubleSummaryStatistics> spans = preview.rows().stream()
                .filter(row -> time.read(row, stamp))
                .collect(Collectors.groupingBy(
                        row -> row.field(column.index()),
                        Collectors.summarizingDouble(row -> time.roughMicros(row, stamp))))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                .toList();
        double end = Double.NEGATIVE_INFINITY;
        int overlapping = 0;
        for (DoubleSummaryStatistics span : spans) {
            overlapping += span.getMin() <= end ? 1 : 0;
            end = Math.max(end, span.getMax());
        }
        return 2 * overlapping >= spans.size();
    }

    /** A flag or a count of dividends is 0 on most days. */
    private boolean isCode(Column column) {
        return column.isBare()
                && column.distinctCount() == 1
                && column.number(preview.rows().get(0)) != 0;
    }

    private boolean comesInRuns(Column column) {
        List<String> values =
                preview.rows().stream().map(row -> row.field(column.index())).toList();
        long runs = 1
                + IntStream.range(1, values.size())
                        .filter(row -> !values.get(row).equals(values.get(row - 1)))
                        .count();
        return runs == column.distinctCount() && (runs == 1 || MIN_RUN_ROWS * runs <= values.size());
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
