package org.fepls.producer.file.internal.columns;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.columns.Column.Course;
import org.fepls.producer.file.internal.columns.Heading.Word;

/**
 * Tells a table whose columns are named after tickers from a table of one instrument. Names alone cannot, since C, O,
 * H, L, V, LOW and OPEN are all tickers, so the numbers have their say: one instrument's prices stay together.
 */
final class TickerColumns {
    /** As in AAPL, ^GSPC, 7203.T and C US Equity. Short numbers only count the columns. */
    private static final Pattern CAPITALS = Pattern.compile("(?!\\d{1,2}$)[A-Z0-9^$.][A-Z0-9^=./:_&!-]*( .*)?");

    private static final Pattern ROW_NUMBERS = Pattern.compile("|Unnamed: \\d+|(level_|\\.\\.\\.)\\d|index|X");
    private static final Pattern SIDE = Pattern.compile("(?i)buy|sell");
    private static final int LONGEST_SHORT_NAME = 4;

    private final Preview preview;
    private final TimeColumns time;
    private final List<Column> others;

    TickerColumns(Preview preview, TimeColumns time) {
        this.preview = preview;
        this.time = time;
        others = preview.columnsBeside(time.columns());
    }

    static boolean isInCapitals(String name) {
        return CAPITALS.matcher(name).matches();
    }

    /** Tells whether the column whose name says that it is the price is only one ticker among others. */
    boolean isOneOfSeveral(Column price) {
        String name = price.name();
        boolean isLetter = name.length() == 1
                || (isInCapitals(name) && name.length() <= 5 && !price.heading().isPlain());
        if (!isLetter && !name.matches("[A-Z]+")) {
            return false;
        }
        List<Column> rivals = rivalsOf(price);
        if (isLetter || rivals.isEmpty()) {
            return !rivals.isEmpty();
        }
        // A table in capitals throughout may just be shouting, and its indicators follow its price.
        long tickers =
                rivals.stream().filter(column -> isInCapitals(column.name())).count();
        boolean leads = rivals.get(0).index() > price.index();
        if (price.heading().has(Word.CLOSE)) {
            return tickers > 1 && !leads;
        }
        return tickers > (leads && isInCapitals(preview.column(time.date()).name()) ? 1 : 0);
    }

    /** Returns the columns that look like other instruments beside a named price which is not part of a bar. */
    List<Column> rivalsOf(Column price) {
        long barPrices = others.stream()
                .filter(column -> column.heading().has(Word.RANGE) && column.staysWith(price))
                .count();
        if (barPrices > 1) {
            return List.of();
        }
        List<Column> rivals = others.stream()
                .filter(column -> !column.equals(price) && isRival(column, price))
                .toList();
        return rivals.isEmpty() || hasSymbolColumn() ? List.of() : rivals;
    }

    /**
     * Tells whether a table in which no name says "price" has several instruments.
     *
     * @param shape the price that its numbers would show if it had one
     */
    boolean areSeveral(Optional<PriceColumns> shape) {
        List<Column> sure = others.stream().filter(this::isSure).toList();
        List<Column> words =
                sure.stream().filter(column -> column.heading().isKnown()).toList();
        long instruments = sure.stream()
                .filter(column -> !words.contains(column)
                        || words.stream().noneMatch(other -> !other.equals(column) && column.staysWith(other)))
                .count();
        return instruments > 1
                && shape.filter(price -> isOneInstrument(price, sure)).isEmpty()
                && !hasSymbolColumn();
    }

    /** Returns a price for each column that may be a ticker's. */
    List<PriceColumns> prices() {
        Map<String, PriceColumns> prices = new LinkedHashMap<>();
        for (Column column : others) {
            String name = column.name();
            if (mayBeTicker(column) && prices.put(name, PriceColumns.of(column).named(name)) != null) {
                throw preview.refusal("two columns are named " + Excerpt.of(name)
                        + ". Remove or rename one, or give the number of the close with --price-column.");
            }
        }
        if (prices.isEmpty()) {
            throw preview.refusal("no column has a ticker for a name and prices beneath. Check --price-column.");
        }
        return List.copyOf(prices.values());
    }

    /** Returns the named columns that hold no ticker's prices. */
    List<Column> leftOut() {
        return others.stream()
                .filter(column -> !mayBeTicker(column)
                        && !ROW_NUMBERS.matcher(column.name()).matches())
                .toList();
    }

    private boolean isRival(Column column, Column price) {
        if (!isSure(column)) {
            return false;
        }
        boolean isPriceLetter = price.name().length() == 1;
        if (column.heading().isKnown()) {
            return (isPriceLetter || column.name().length() == 1) && !column.isWhole() && !column.staysWith(price);
        }
        if (isPriceLetter && isInCapitals(price.name()) && isInCapitals(column.name())) {
            return true;
        }
        // Open interest wanders too, but in whole numbers.
        return (price.isWhole() || !column.isWhole()) && !column.staysWith(price);
    }

    /** Tells whether both its name and its numbers speak for a ticker. */
    private boolean isSure(Column column) {
        String name = column.name();
        if (name.isEmpty() || isFieldName(column)) {
            return false;
        }
        if (column.heading().isKnown()) {
            return (isInCapitals(name) || name.length() == 1) && column.wanders();
        }
        return column.wanders()
                || (isInCapitals(name)
                        && column.course() != Course.ERRATIC
                        && mayBeTicker(column)
                        && !column.isWhole());
    }

    private boolean mayBeTicker(Column column) {
        String name = column.name();

        if (name.isEmpty() || isFieldName(column) || (ROW_NUMBERS.matcher(name).matches() && column.isWhole())) {
            return false;
        }
        boolean isTickerName = isInCapitals(name) && !column.heading().isKnown();
        return switch (column.course()) {
            case TEXT -> false;
            case BLANK, WANDERING, SIGNED -> true;
            case STILL -> isTickerName || !column.isWhole();
            case ERRATIC -> isTickerName && !column.isWhole();
        };
    }

    /** Tells whether the name is too long a word for a ticker, and that of something other than a price. */
    private boolean isFieldName(Column column) {
        Heading heading = column.heading();
        boolean isLong = column.name().length() > LONGEST_SHORT_NAME;
        return isLong && heading.hasAny(Word.OTHER, Word.TIME) && (heading.isPlain() || !isInCapitals(column.name()));
    }

    /** A bar, or a bid and an ask, may have names in a language that is not known here. */
    private boolean isOneInstrument(PriceColumns shape, List<Column> sure) {
        Column first = preview.column(shape.first());
        Column second = preview.column(shape.second());
        if (first.equals(second)) {
            return sure.stream().filter(column -> column.staysWith(first)).count() > 3;
        }
        boolean areTickers = Stream.of(first.name(), second.name())
                .allMatch(name -> isInCapitals(name) && !SIDE.matcher(name).matches());
        return !areTickers && (first.staysWith(second) || first.movesLike(second));
    }

    private boolean hasSymbolColumn() {
        return new SymbolFinder(preview, time, others)
                .byName()
                .filter(column -> !column.wanders())
                .isPresent();
    }
}
