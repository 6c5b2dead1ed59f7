package org.fepls.ingest.read;

import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.ingest.read.Findings.Lack;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.bars.StampReader;
import org.fepls.producer.file.internal.columns.FieldChoice;
import org.fepls.producer.file.internal.columns.FieldChoice.Price;
import org.fepls.producer.file.internal.columns.FieldChoice.Price.Form;
import org.fepls.producer.file.internal.columns.FieldChoice.Time;
import org.fepls.producer.file.internal.columns.FieldFinder;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.nested.Field;
import org.fepls.producer.file.internal.nested.FlatRow;
import org.fepls.producer.file.internal.nested.LogicalTypes;

/** Reads the rows of one shape. */
final class RowReader {
    private static final int MAX_FIELDS_NAMED = 24;
    private static final long MAX_BAR_MICROS = Stamp.MICROS_PER_MINUTE + Stamp.MICROS_PER_SECOND;

    private final TopicHints hints;
    private final SymbolReader symbols;
    private final StampReader stamps;
    private final List<Field> fields;
    private final FieldChoice choice;
    private final List<Field> tickers;
    private final boolean isDeletion;
    private final boolean isScaled;
    private final Set<Lack> lacks = EnumSet.noneOf(Lack.class);
    private String symbolPlace;
    private boolean hasLocalStamps;

    RowReader(FlatRow example, TopicHints hints, SymbolReader symbols) {
        this.hints = hints;
        this.symbols = symbols;
        stamps = new StampReader(hints.fields());
        fields = example.fields();
        FieldFinder finder = new FieldFinder(fields);
        choice = finder.choose(
                hints.fields().symbolColumn(),
                hints.fields().timeColumn(),
                hints.fields().priceColumn());
        tickers = finder.tickers();
        isDeletion = finder.isDeletion();
        isScaled = choice.price().form() != Form.UNSCALED || hints.priceScale() != null;
        symbolPlace = String.valueOf(choice.symbol());
        if (choice.symbol() == null && choice.channel() == null) {
            lacks.add(Lack.SYMBOL_FIELD);
        }
        if (choice.time().fields().isEmpty()) {
            lacks.add(Lack.TIME_FIELD);
        }
        if (choice.price().form() == Form.LIKELY || choice.price().form() == Form.UNSCALED) {
            lacks.add(Lack.PLAIN_PRICE);
        }
    }

    boolean isDeletion() {
        return isDeletion;
    }

    /** Tells whether the rows are of some other kind than prices, as an exchange's greetings are. */
    boolean isPriceless() {
        return choice.price().fields().isEmpty();
    }

    Set<Lack> lacks() {
        return lacks;
    }

    Quote read(TableRow row, Message message) {
        double price = price(row);
        long micros = micros(row, message);
        return new Quote(symbol(row, message), micros, price, isScaled, message.writtenMillis());
    }

    /** Says how the last row was read. */
    Reading describe(String topic, String format) {
        Time time = choice.time();
        List<Field> stamp = Stream.concat(time.fields().stream().limit(1), Stream.ofNullable(time.clock()))
                .toList();
        List<Field> price = choice.price().fields();
        return new Reading(
                topic,
                format,
                symbolPlace,
                stamp.isEmpty() ? List.of("the record's timestamp") : names(stamp),
                names(choice.price().form() == Form.SCALED ? price.subList(0, 1) : price),
                hasLocalStamps,
                isScaled);
    }

    private String symbol(TableRow row, Message message) {
        Field field = choice.symbol();
        if (field != null) {
            return symbols.ofField(row.field(field.column()));
        }
        SymbolReader.Found found = symbols.guess(message, row, choice.channel(), tickers)
                .orElseThrow(() -> unclear(
                        Rejection.BAD_SYMBOL,
                        "nothing shows the symbol. Give it with --symbol, or name its field with --symbol-column: "
                                + TopicHints.KEY + ", " + TopicHints.TOPIC + ", " + list(fields)));
        symbolPlace = found.place();
        return found.symbol();
    }

    private long micros(TableRow row, Message message) {
        Time time = choice.time();
        String named = hints.fields().timeColumn();
        if (time.fields().isEmpty()
                && (message.writtenMillis() <= 0 || !(named == null || named.equals(TopicHints.TIMESTAMP)))) {
            throw unclearTime("no field is the time");
        }
        long micros = time.fields().isEmpty()
                ? message.writtenMillis() * 1000
                : stamp(row, time.fields().get(0));
        for (int rival = 1; rival < time.fields().size(); rival++) {
            if (Math.abs(stamp(row, time.fields().get(rival)) - micros) > Stamp.MICROS_PER_MINUTE) {
                throw unclearTime(list(time.fields()) + " hold different times");
            }
        }
        Field barEnd = time.barEnd();
        if (barEnd != null && stamp(row, barEnd) - micros > MAX_BAR_MICROS) {
            throw new UnusableException(
                    Rejection.COARSE,
                    "the bar is longer than a minute. Give one-minute bars, or finer ones, or ticks",
                    true);
        }
        return hints.fields().stampsAtEnd() || time.isEnd() ? micros - 1 : micros;
    }

    private long stamp(TableRow row, Field field) {
        Field clock = choice.time().clock();
        OptionalLong micros;
        try {
            micros = stamps.read(row, field.column(), clock == null ? -1 : clock.column());
        } catch (InputException e) {
            throw unclear(Rejection.BAD_TIME, String.valueOf(e.getMessage()));
        }
        if (micros.isEmpty()) {
            throw unclearTime(
                    field + " is '" + Excerpt.of(row.field(field.column())) + "', which is no date with a time");
        }
        hasLocalStamps = stamps.wasLocal();
        return micros.getAsLong();
    }

    private double price(TableRow row) {
        Price price = choice.price();
        List<Field> found = price.fields();
        if (found.isEmpty() || price.form() == Form.UNCLEAR) {
            throw unclearPrice(found.isEmpty() ? "no field is the price" : "several fields may be the price");
        }
        double first = number(row, found.get(0));
        if (price.form() == Form.CANDLE && !endsCandle(row, found.get(0).column())) {
            throw unclearPrice("the array is not a time, an open, a high, a low and a close");
        }
        return found.size() == 1 || price.form() == Form.SCALED ? first : first / 2 + number(row, found.get(1)) / 2;
    }

    private double number(TableRow row, Field field) {
        Form form = choice.price().form();
        double number = form == Form.SCALED || form == Form.UNSCALED ? decimal(row, field) : row.number(field.column());
        if (!(number > 0 && Double.isFinite(number))) {
            throw new UnusableException(
                    Rejection.BAD_PRICE,
                    field + " is '" + Excerpt.of(row.field(field.column())) + "', which is no positive number");
        }
        return number;
    }

    private double decimal(TableRow row, Field field) {
        Price price = choice.price();
        int scale = price.form() == Form.SCALED
                ? (int) row.number(price.fields().get(1).column())
                : Objects.requireNonNullElse(hints.priceScale(), 0);
        String base64 = row.field(field.column());
        try {
            return base64.length() % 4 == 0 ? Double.parseDouble(LogicalTypes.decimal(base64, scale)) : Double.NaN;
        } catch (IllegalArgumentException noBase64) {
            return Double.NaN;
        }
    }

    /** Tells whether the number lies within the three before it, among which are the high and the low. */
    private static boolean endsCandle(TableRow row, int column) {
        DoubleSummaryStatistics range =
                IntStream.range(column - 3, column).mapToDouble(row::number).summaryStatistics();
        return row.number(column) >= range.getMin() && row.number(column) <= range.getMax();
    }

    private UnusableException unclearTime(String problem) {
        return unclear(
                Rejection.BAD_TIME,
                problem + ". Name the time with --time-column: " + TopicHints.TIMESTAMP + ", " + list(fields));
    }

    private UnusableException unclearPrice(String problem) {
        return unclear(Rejection.BAD_PRICE, problem + ". Name the price with --price-column: " + list(fields));
    }

    private UnusableException unclear(Rejection reason, String detail) {
        long figures = fields.stream()
                .filter(field -> field.look().isNumber() || field.look().isMoment())
                .count();
        return new UnusableException(reason, detail, figures > 1 || !isPriceless());
    }

    private static List<String> names(List<Field> chosen) {
        return chosen.stream().map(Field::toString).toList();
    }

    private static String list(List<Field> choices) {
        return choices.stream()
                        .limit(MAX_FIELDS_NAMED)
                        .map(field -> Excerpt.of(field.toString()))
                        .collect(Collectors.joining(", "))
                + (choices.size() > MAX_FIELDS_NAMED ? " and more" : "");
    }
}
