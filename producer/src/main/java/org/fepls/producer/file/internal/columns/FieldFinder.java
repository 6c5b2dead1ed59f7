package org.fepls.producer.file.internal.columns;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.columns.FieldChoice.Price;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.nested.Field;
import org.fepls.producer.file.internal.nested.Look;
import org.jspecify.annotations.Nullable;

/**
 * Finds the symbol, the time and the price among the fields of a nested record. It goes by the names that columns have,
 * and by how one record's values look, since a topic cannot be read ahead.
 */
public final class FieldFinder {
    private static final Pattern USUAL_SYMBOL = Pattern.compile("(?i)symbol|sym|ticker");
    private static final Pattern INSTRUMENT = Pattern.compile("(?i)(inst|sec|market)_?(id|name|code)|tradingsymbol");
    private static final Pattern KIND = Pattern.compile("(?i).*(type|class|kind|status)");
    private static final Pattern CHANNEL = Pattern.compile("(?i)topic|stream|channel|ch|subject");

    private final List<Field> fields;

    public FieldFinder(List<Field> all) {
        // A change in a database has the row as it now is under `after`. What starts with __ is a connector's own.
        fields = Candidates.prefer(all, field -> field.path().isWithin("after")).stream()
                .filter(field -> !field.name().startsWith("__"))
                .toList();
    }

    /** Tells whether the record is a database's note that a row was deleted. */
    public boolean isDeletion() {
        return fields.stream().anyMatch(field -> field.name().equals("after") && field.look() == Look.EMPTY)
                && fields.stream()
                        .anyMatch(field ->
                                field.name().equals("op") || field.path().isWithin("before"));
    }

    /** Returns the best fields, or those that the user has named. A field that is named and not there is none. */
    public FieldChoice choose(@Nullable String symbolNames, @Nullable String timeNames, @Nullable String priceNames) {
        PriceFields prices = new PriceFields(fields);
        Price price = priceNames == null ? prices.best() : prices.of(named(priceNames));
        TimeFields times = new TimeFields(fields, price);
        return new FieldChoice(
                (symbolNames == null
                                ? symbol(price)
                                : named(symbolNames).stream().findFirst())
                        .orElse(null),
                fields.stream()
                        .filter(field -> symbolNames == null
                                && field.isNamed(CHANNEL)
                                && field.look().isWord())
                        .findFirst()
                        .orElse(null),
                timeNames == null ? times.best() : times.of(named(timeNames)),
                price);
    }

    /** Returns the fields of an unknown name that may be the symbol. */
    public List<Field> tickers() {
        Pattern other = Pattern.compile("(?i).*(exchange|venue|source|currency|ccy|side|type|event|status|id)|ev?|x|z");
        return fields.stream()
                .filter(field -> field.look() == Look.TICKER && !field.isNamed(other))
                .filter(field -> field.name().length() == 1 || !heading(field).isKnown())
                .toList();
    }

    /** Takes a path or its end, or two with a comma between. */
    private List<Field> named(String names) {
        List<String> wanted = List.of(names.split(",", 2));
        List<Field> found =
                wanted.stream().flatMap(name -> endingIn(name.strip()).stream()).toList();
        return found.size() == wanted.size() ? found : List.of();
    }

    private Optional<Field> endingIn(String name) {
        String end = "." + name;
        List<Field> found = fields.stream()
                .filter(field -> ("." + field).toLowerCase(Locale.ROOT).endsWith(end.toLowerCase(Locale.ROOT)))
                .toList();
        found = Candidates.prefer(found, field -> ("." + field).endsWith(end));
        return Candidates.prefer(found, field -> field.toString().equals(name)).stream()
                .findFirst();
    }

    private Optional<Field> symbol(Price price) {
        Predicate<Field> isBesidePrice =
                field -> price.fields().stream().anyMatch(other -> other.path().isBeside(field.path()));
        List<Predicate<Field>> mostWantedFirst = List.of(
                field -> field.isNamed(USUAL_SYMBOL) && (field.look().isWord() || field.look() == Look.FLAG),
                field -> field.look().isWord() && heading(field).isPlainly(Word.SYMBOL),
                field -> field.look().isWord() && field.isNamed(INSTRUMENT),
                field -> field.look().isWord() && field.name().equals("s"),
                field -> field.look().isWord() && field.name().equals("S"),
                field -> field.look() == Look.TICKER && heading(field).has(Word.SYMBOL) && !field.isNamed(KIND),
                field -> field.look() == Look.TICKER && field.name().equalsIgnoreCase("market"),
                field -> heading(field).isPlainly(Word.NAME)
                        && (field.name().equalsIgnoreCase("name")
                                ? field.look() == Look.TICKER
                                : field.look().isWord()),
                // Asian tickers are numbers, but so is the code of a reply around the prices.
                field -> field.look().isNumber()
                        && (field.isNamed(USUAL_SYMBOL)
                                || (isBesidePrice.test(field) && heading(field).isPlainly(Word.SYMBOL))));
        return mostWantedFirst.stream()
                .map(wanted -> fields.stream().filter(wanted).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .map(found -> Candidates.prefer(found, isBesidePrice))
                // Two halves of a pair, such as base_asset and quote_asset, are no symbol.
                .filter(found -> found.size() == 1 || heading(found.get(0)).isPlain())
                .map(found -> found.get(0));
    }

    private static Heading heading(Field field) {
        return Heading.of(field.name());
    }
}
