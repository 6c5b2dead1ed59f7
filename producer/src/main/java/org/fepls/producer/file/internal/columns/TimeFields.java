package org.fepls.producer.file.internal.columns;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.columns.FieldChoice.Price;
import org.fepls.producer.file.internal.columns.FieldChoice.Time;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.nested.Field;
import org.fepls.producer.file.internal.nested.Look;

/** Finds the time among the fields of a nested record, which often has several. */
final class TimeFields {
    private static final Pattern START = Pattern.compile("(?i)(?!open$).*(start|begin|open|from).*");
    private static final Pattern END = Pattern.compile("(?i)(?!close$|.*[sv]end).*(stop|end|close).*");
    private static final Pattern TRADE = Pattern.compile("(?i)(?!first|last).*(trade|transact|exch|exec).*");
    private static final Pattern EVENT = Pattern.compile("(?i).*(event|trade|quote|tick).*");
    private static final Pattern TRANSPORT = Pattern.compile(
            "(?i).*(recei|recv|ingest|sen[td]|publi|process|local|insert|load|kafka|writ|arriv|fetch|creat).*");
    private static final Pattern NO_TIME_OF_PRICE =
            Pattern.compile("(?i).*(expir|matur|settle|deliver|next|prev|seq|nonce|offset|number|version"
                    + "|price|interest|cap$|turnover|notional|supply).*");

    /** From the most wanted to the least. */
    private enum Rank {
        BAR_START,
        TRADE,
        PLAIN,
        EVENT,
        OTHER_TIME,
        /** A trade's {@code t} may be its number. */
        LETTER,
        END,
        UNNAMED,
        TRANSPORT,
        NONE
    }

    private final List<Field> fields;
    private final Price price;
    private final boolean isBar;

    TimeFields(List<Field> fields, Price price) {
        this.fields = fields;
        this.price = price;
        isBar = price.fields().stream()
                .anyMatch(field -> Heading.of(field.name()).has(Word.CLOSE));
    }

    /** Takes the fields that the user has named: a stamp, or a date and a time. */
    Time of(List<Field> named) {
        return new Time(named.stream().limit(1).toList(), named.size() == 2 ? named.get(1) : null, false, null);
    }

    Time best() {
        List<Field> moments = fields.stream()
                .filter(field -> field.look().isMoment() && !price.fields().contains(field))
                .filter(field -> rank(field) != Rank.NONE)
                .toList();
        List<Field> own = Candidates.prefer(moments, field -> rank(field).compareTo(Rank.UNNAMED) < 0);
        if (own.isEmpty() || rank(own.get(0)).compareTo(Rank.UNNAMED) >= 0) {
            List<Field> written = writtenOtherwise();
            if (!written.isEmpty()) {
                return of(written);
            }
        }
        List<Field> near = Candidates.prefer(own, this::isBesidePrice);
        Rank best = near.stream().map(this::rank).min(Comparator.naturalOrder()).orElse(Rank.NONE);
        Field end = near.stream()
                .filter(field -> best == Rank.BAR_START && rank(field) == Rank.END)
                .findFirst()
                .orElse(null);
        return new Time(
                near.stream().filter(field -> rank(field) == best).toList(), null, isBar && best == Rank.END, end);
    }

    /** Returns a date and a time of day, or else a field that is plainly named as the time, whatever it holds. */
    private List<Field> writtenOtherwise() {
        List<Field> named = fields.stream()
                .filter(field -> field.name().length() > 1 && !field.isNamed(NO_TIME_OF_PRICE))
                .filter(field -> Heading.of(field.name()).isTime())
                .toList();
        List<Field> plain = named.stream()
                .filter(field -> Heading.of(field.name()).isPlain())
                .toList();
        List<Field> pair = Stream.of(Look.DATE, Look.CLOCK)
                .flatMap(look ->
                        named.stream().filter(field -> field.look() == look).limit(1))
                .toList();
        return pair.size() == 2 ? pair : plain.stream().limit(1).toList();
    }

    private boolean isBesidePrice(Field field) {
        return price.fields().stream().anyMatch(other -> other.path().isBeside(field.path()));
    }

    private Rank rank(Field field) {
        return switch (field.name()) {
            case "t" -> isBar ? Rank.BAR_START : Rank.LETTER;
            case "T" -> isBar && fields.stream().anyMatch(other -> other.name().equals("t")) ? Rank.END : Rank.PLAIN;
            case "s" -> isBar ? Rank.BAR_START : Rank.NONE;
            case "e" -> Rank.END;
            case "E" -> Rank.OTHER_TIME;
            case "1" -> Rank.PLAIN;
            default -> field.name().length() == 1 && field.look() == Look.EPOCH ? Rank.NONE : rankOfWord(field);
        };
    }

    private Rank rankOfWord(Field field) {
        Heading name = Heading.of(field.name());
        if (field.isNamed(NO_TIME_OF_PRICE) || (name.has(Word.OTHER) && !name.isTime())) {
            return Rank.NONE;
        }
        if (field.isNamed(START)) {
            return isBar ? Rank.BAR_START : Rank.UNNAMED;
        }
        if (field.isNamed(END)) {
            return Rank.END;
        }
        if (field.isNamed(TRANSPORT)) {
            return Rank.TRANSPORT;
        }
        if (name.isTime() && field.isNamed(TRADE)) {
            return Rank.TRADE;
        }
        if (name.isPlain() && name.isTime()) {
            return Rank.PLAIN;
        }
        if (!name.isTime() && field.look() == Look.EPOCH) {
            return Rank.UNNAMED;
        }
        return field.isNamed(EVENT) ? Rank.EVENT : Rank.OTHER_TIME;
    }
}
