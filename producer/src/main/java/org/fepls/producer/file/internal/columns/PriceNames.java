package org.fepls.producer.file.internal.columns;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fepls.producer.file.internal.columns.Heading.Word;

/** Which of several named columns is an instrument's price. */
final class PriceNames {
    /** From the most wanted name to the least. */
    private static final List<Predicate<Heading>> NAMES = List.of(
            name -> name.has(Word.CLOSE) && !name.hasAny(Word.BID, Word.ASK, Word.ADJUSTED),
            name -> name.has(Word.CLOSE) && !name.hasAny(Word.BID, Word.ASK),
            name -> name.has(Word.LAST) && !name.hasAny(Word.BID, Word.ASK),
            name -> name.has(Word.CLOSE),
            name -> name.has(Word.MID),
            name -> name.isPlainly(Word.PRICE) && !name.hasAny(Word.BID, Word.ASK),
            name -> name.hasAny(Word.BID, Word.ASK),
            name -> name.has(Word.PRICE));

    private PriceNames() {}

    static boolean isPrice(Heading name) {
        return NAMES.stream().anyMatch(wanted -> wanted.test(name))
                && !name.hasAny(Word.TIME, Word.RANGE, Word.OTHER, Word.RETURN, Word.CHANGE, Word.PERCENT, Word.LOG);
    }

    /** Tells whether the name says so in whole words, as Close does and C does not. */
    static boolean isSpeltOut(Heading name) {
        return isPrice(name) && name.isPlain() && name.text().length() > 1;
    }

    /** Returns the columns that have the most wanted name. */
    static List<Column> best(List<Column> columns) {
        return best(columns, Column::heading);
    }

    static <T> List<T> best(List<T> columns, Function<T, Heading> heading) {
        List<T> prices = columns.stream()
                .filter(column -> isPrice(heading.apply(column)))
                .toList();
        return NAMES.stream()
                .map(wanted -> prices.stream()
                        .filter(column -> wanted.test(heading.apply(column)))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Returns the price that the columns make: that of the only one, or the mid of a bid and an ask. */
    static Optional<PriceColumns> single(List<Column> columns) {
        return columns.size() == 1
                        || isQuote(columns.stream().map(Column::heading).toList())
                ? Optional.of(
                        PriceColumns.of(columns.stream().map(Column::index).toList()))
                : Optional.empty();
    }

    static boolean isQuote(List<Heading> names) {
        return names.size() == 2 && hasOne(names, Word.BID) && hasOne(names, Word.ASK);
    }

    private static boolean hasOne(List<Heading> names, Word side) {
        return names.stream().filter(name -> name.has(side)).count() == 1;
    }
}
