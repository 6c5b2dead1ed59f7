package org.fepls.producer.internal.splits;

import static org.fepls.producer.internal.splits.SplitColumn.DIVIDEND;
import static org.fepls.producer.internal.splits.SplitColumn.NEW_SHARES;
import static org.fepls.producer.internal.splits.SplitColumn.OLD_SHARES;
import static org.fepls.producer.internal.splits.SplitColumn.RATIO;
import static org.fepls.producer.internal.splits.SplitColumn.SYMBOL;
import static org.fepls.producer.internal.splits.SplitColumn.TIME;
import static org.fepls.producer.internal.splits.SplitColumn.TYPE;
import static org.fepls.producer.internal.splits.SplitColumn.VALUE;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.fepls.producer.Splits;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.fepls.producer.file.internal.field.WrittenTime;
import org.fepls.producer.file.internal.open.Source;
import org.fepls.producer.file.internal.split.Table;
import org.fepls.producer.internal.list.ListColumn;
import org.fepls.producer.internal.list.ListTable;
import org.jspecify.annotations.Nullable;

/** A file of splits and dividends, however it was saved. docs/troubles.md says what it may look like. */
public final class SplitFile {
    private static final String EXAMPLE = "Its first rows could be time,symbol,ratio and 2020-08-31,AAPL,4.";
    private static final Pattern NEW_FOR_OLD =
            Pattern.compile("(?i)(\\d+(?:[.,]\\d+)?)[\\s-]*(?::|/|for)[\\s-]*(\\d+(?:[.,]\\d+)?)");

    private final ListTable list;

    /** A row whose date may still be read in several ways. */
    private record Written(String place, String symbol, WrittenTime time, double ratio, double dividend) {}

    private SplitFile(Table table) {
        list = new ListTable(
                table,
                List.of(SplitColumn.values()),
                SplitFile::isEnough,
                "the columns time and symbol, and with ratio or dividend. " + EXAMPLE);
    }

    /**
     * Reads the whole file.
     *
     * @param hints those of the prices, for times without a zone, dates without an order and rows without a symbol
     * @throws InputException if any row is at fault
     */
    public static Splits read(Path path, Hints hints, Consumer<String> remarks) {
        Source source = Source.of(path);
        try (Table table = Table.open(source)) {
            SplitFile file = new SplitFile(table);
            file.list.remarkOnOtherColumns(remarks);
            List<Written> rows = file.rows(Objects.requireNonNullElse(hints.symbol(), source.stem()), hints.zone());
            List<WrittenDate> dates = rows.stream().map(row -> row.time.date()).toList();
            return splitsOf(rows, WrittenDate.soleOrder(dates, hints.dateOrder(), table.name()));
        }
    }

    private static boolean isEnough(Set<ListColumn> found) {
        return found.contains(TIME)
                && (found.contains(RATIO)
                        || found.contains(DIVIDEND)
                        || found.containsAll(List.of(NEW_SHARES, OLD_SHARES))
                        || found.containsAll(List.of(TYPE, VALUE)));
    }

    /** A row that is there twice, as in lists that were joined, counts once. */
    private static Splits splitsOf(List<Written> rows, DateOrder order) {
        Set<Splits.Entry> entries = new LinkedHashSet<>();
        Map<List<Object>, Double> ratios = new HashMap<>();
        for (Written row : rows) {
            Instant time = row.time.in(order);
            String symbol = Text.nameKey(row.symbol);
            if (row.ratio != 1) {
                if (ratios.computeIfAbsent(List.of(symbol, time), unused -> row.ratio) != row.ratio) {
                    throw new InputException(row.place + ": " + Excerpt.of(row.symbol)
                            + " has another split at that time. Keep one of them.");
                }
                entries.add(new Splits.Entry(symbol, time, row.ratio, 0));
            }
            if (row.dividend != 0) {
                entries.add(new Splits.Entry(symbol, time, 1, row.dividend));
            }
        }
        return new Splits(List.copyOf(entries));
    }

    private List<Written> rows(String defaultSymbol, @Nullable ZoneId zone) {
        List<Written> rows = new ArrayList<>();
        while (list.next(SYMBOL)) {
            String symbol = list.has(SYMBOL) ? list.text(SYMBOL) : defaultSymbol;
            WrittenTime time = list.time(TIME, zone);
            if (time == null || symbol.isEmpty()) {
                throw list.fault("it needs a time and a symbol. " + EXAMPLE);
            }
            if (Stream.of(RATIO, NEW_SHARES, DIVIDEND, valueOr(RATIO, "split"), valueOr(DIVIDEND, "div"))
                    .allMatch(column -> list.text(column).isEmpty())) {
                throw list.fault("it has neither a ratio nor a dividend. Give one, or remove the row.");
            }
            rows.add(new Written(list.place(), symbol, time, ratio(), dividend()));
        }
        return rows;
    }

    /** Some vendors write 0 where there is no split. */
    private double ratio() {
        SplitColumn column = valueOr(RATIO, "split");
        Matcher parts = NEW_FOR_OLD.matcher(list.text(column));
        double ratio;
        if (!list.text(NEW_SHARES).isEmpty() && list.has(OLD_SHARES)) {
            column = NEW_SHARES;
            ratio = amount(NEW_SHARES) / amount(OLD_SHARES);
        } else if (parts.matches()) {
            ratio = Double.parseDouble(parts.group(1).replace(',', '.'))
                    / Double.parseDouble(parts.group(2).replace(',', '.'));
        } else {
            return amount(column) == 0 ? 1 : amount(column);
        }
        if (!(ratio > 0 && Double.isFinite(ratio))) {
            throw list.fault(column, "is no split. Give the new shares for each old one, as 4, 3:2 or 1-for-10.");
        }
        return ratio;
    }

    private double dividend() {
        return amount(valueOr(DIVIDEND, "div"));
    }

    /** Returns the column of values if the row's type has the word, and the row has nothing in the usual column. */
    private SplitColumn valueOr(SplitColumn usual, String word) {
        return list.text(usual).isEmpty()
                        && list.text(TYPE).toLowerCase(Locale.ROOT).contains(word)
                ? VALUE
                : usual;
    }

    private double amount(SplitColumn column) {
        double amount = Objects.requireNonNullElse(list.number(column), 0.0);
        if (amount < 0 || Double.isInfinite(amount)) {
            throw list.fault(column, "must be finite, and not negative. A 1-for-10 split is 0.1.");
        }
        return amount;
    }
}
