package org.fepls.producer.file.internal.columns;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

    private SymbolFinder() {}

    static Optional<Column> symbol(Preview preview, TimeColumns time, List<Column> free) {
        List<Column> filled = free.stream().filter(Column::isFilled).toList();
        List<Column> text = filled.stream()
                .filter(column -> isText(preview, column.index()))
                .toList();
        Stream<Column> named = filled.stream()
                .filter(column -> column.heading().isPlainly(Word.SYMBOL))
                // Of a name and a number for the same thing, people know the name.
                .sorted(Comparator.comparing(column -> !text.contains(column)));
        int afterTime = Collections.max(time.columns()) + 1;
        Stream<Column> guessed = text.stream().filter(column -> {
            boolean leads = column.name().isEmpty() && (column.index() == 0 || column.index() == afterTime);
            return leads || column.heading().isPlainly(Word.NAME) || partsRepeats(preview, time, column.index());
        });
        return Stream.concat(named, guessed).findFirst();
    }

    /** Returns the contract's column, which may also be the symbol's, or -1. */
    static int contract(Preview preview, List<Column> free, @Nullable String named) {
        if (named != null) {
            return named.equalsIgnoreCase("none")
                    ? -1
                    : preview.named("--contract-column", named).get(0);
        }
        return CONTRACT_NAMES.stream()
                .flatMap(name ->
                        free.stream().filter(column -> letters(column.name()).matches(name)))
                .filter(Column::isFilled)
                .mapToInt(Column::index)
                .findFirst()
                .orElse(-1);
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
    }

    private static boolean isText(Preview preview, int column) {
        Stamp stamp = new Stamp();
        return preview.mostRows(row -> row.field(column).chars().anyMatch(Character::isLetter)
                        && !row.isNumber(column)
                        && !stamp.read(row, column))
                && !preview.rows().stream()
                        .allMatch(row -> row.isEmpty(column)
                                || FLAG.matcher(row.field(column)).matches());
    }

    /** Tells whether rows share their stamps, and the column's few values tell all of those apart. */
    private static boolean partsRepeats(Preview preview, TimeColumns time, int column) {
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
}
