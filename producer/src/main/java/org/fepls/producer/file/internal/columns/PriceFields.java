package org.fepls.producer.file.internal.columns;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.columns.FieldChoice.Price;
import org.fepls.producer.file.internal.columns.FieldChoice.Price.Form;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.nested.Field;
import org.fepls.producer.file.internal.nested.Look;

/** Finds the price among the fields of a nested record. */
final class PriceFields {
    private static final Pattern DEPTH = Pattern.compile("(?i)bids|asks|offers|fees?");
    private static final Pattern WEAK_NAME = Pattern.compile("(?i)value|rate");
    private static final int CANDLE_CLOSE_PLACE = 5;

    private final List<Field> fields;

    PriceFields(List<Field> fields) {
        this.fields = fields;
    }

    /** Takes the fields that the user has named. */
    Price of(List<Field> named) {
        if (named.size() != 1 || !named.get(0).look().isWord()) {
            return new Price(named, Form.NAMED);
        }
        return inBase64(named.get(0));
    }

    Price best() {
        List<Field> numbers = fields.stream().filter(this::mayBePrice).toList();
        List<Field> found = mostWanted(
                numbers.stream().filter(field -> heading(field).isPlain()).toList());
        boolean isPlain = !found.isEmpty();
        if (found.stream().noneMatch(field -> field.look().isNumber())) {
            List<Field> encoded = mostWanted(fields.stream()
                    .filter(field -> field.look().isWord() && heading(field).isPlain())
                    .filter(field -> field.name().length() > 2 || field.name().equalsIgnoreCase("px"))
                    .toList());
            if (encoded.size() == 1 || isQuote(encoded)) {
                return encoded.size() == 1 ? inBase64(encoded.get(0)) : new Price(encoded, Form.UNSCALED);
            }
        }
        if (!isPlain) {
            found = mostWanted(numbers);
        }
        if (found.isEmpty()) {
            return unnamed();
        }
        if (found.size() > 1 && !isQuote(found)) {
            return new Price(found, Form.UNCLEAR);
        }
        boolean isOneSide = found.size() == 1 && heading(found.get(0)).hasAny(Word.BID, Word.ASK);
        return new Price(found, isPlain && !isOneSide ? Form.NAMED : Form.LIKELY);
    }

    private boolean mayBePrice(Field field) {
        Heading name = heading(field);
        boolean isSide = name.hasAny(Word.BID, Word.ASK);
        boolean looksRight = switch (field.look()) {
            case NUMBER -> true;
            // In some currencies a price has ten digits, but so has the `last` of a page.
            case EPOCH -> name.isPlain() && name.hasAny(Word.CLOSE, Word.PRICE);
            // A blank side must not leave the other as the price.
            case EMPTY -> isSide && name.isPlain();
            default -> false;
        };
        return looksRight && (name.isPlain() || isSide || name.hasAny(Word.CLOSE, Word.PRICE));
    }

    private List<Field> mostWanted(List<Field> candidates) {
        List<Field> prices = candidates.stream()
                .filter(field -> PriceNames.isPrice(heading(field)))
                .toList();
        // Beside a last price, the close is yesterday's.
        List<Field> current = Candidates.prefer(prices, field -> heading(field).isPlainly(Word.LAST));
        return Candidates.prefer(PriceNames.best(current, this::heading), field -> !field.isNamed(WEAK_NAME));
    }

    private boolean isQuote(List<Field> found) {
        return PriceNames.isQuote(found.stream().map(this::heading).toList());
    }

    /** Debezium writes a decimal of no fixed scale as a scale and a value. */
    private Price inBase64(Field bytes) {
        return fields.stream()
                .filter(field -> field.name().equals("scale") && field.path().isBeside(bytes.path()))
                .findFirst()
                .map(scale -> new Price(List.of(bytes, scale), Form.SCALED))
                .orElse(new Price(List.of(bytes), Form.UNSCALED));
    }

    /** A record may be just a number. An array that starts with a time has a price after it, or a candle's four. */
    private Price unnamed() {
        if (fields.size() == 1
                && fields.get(0).name().isEmpty()
                && fields.get(0).look() == Look.NUMBER) {
            return new Price(fields, Form.LIKELY);
        }
        List<Field> places = fields.stream()
                .dropWhile(field -> !(field.name().equals("1") && field.look().isMoment()))
                .takeWhile(field -> field.path().isPlace())
                .toList();
        if (places.size() == 2 && places.get(1).look() == Look.NUMBER) {
            return new Price(places.subList(1, 2), Form.LIKELY);
        }
        boolean isCandle = places.size() >= CANDLE_CLOSE_PLACE
                && places.subList(1, CANDLE_CLOSE_PLACE).stream().allMatch(field -> field.look() == Look.NUMBER);
        return isCandle
                ? new Price(List.of(places.get(CANDLE_CLOSE_PLACE - 1)), Form.CANDLE)
                : new Price(List.of(), Form.UNCLEAR);
    }

    /** Returns the name as a column would have it: spelt out, and with the word of the object that holds it. */
    private Heading heading(Field field) {
        String name = switch (field.name()) {
            case "p" -> "price";
            // Beside a trade or a quote, c is its condition.
            case "c" -> has(field, "h") || has(field, "o") || !(has(field, "p") || has(field, "bp")) ? "close" : "";
            case "b" -> has(field, "a") ? "bid" : "";
            case "a" -> has(field, "b") ? "ask" : "";
            case "bp" -> "bid";
            case "ap" -> "ask";
            case "P", "C" -> has(field, field.name().toLowerCase(Locale.ROOT)) ? "" : field.name();
            default -> field.name().replaceFirst("(?i)^best_?", "");
        };
        String holder = field.path().holder();
        if (DEPTH.matcher(holder).matches()) {
            return Heading.of("");
        }
        Heading outer = Heading.of(holder);
        boolean qualifies = outer.hasAny(Word.BID, Word.ASK, Word.MID, Word.OTHER, Word.RANGE, Word.CHANGE)
                ? holder.length() > 1 && !outer.text().equalsIgnoreCase("trades")
                : name.equals("value") && PriceNames.isPrice(outer);
        return Heading.of(qualifies && Heading.of(name).isKnown() ? holder + " " + name : name);
    }

    private boolean has(Field field, String siblingName) {
        return fields.stream()
                .anyMatch(other ->
                        other.name().equals(siblingName) && other.path().isBeside(field.path()));
    }
}
