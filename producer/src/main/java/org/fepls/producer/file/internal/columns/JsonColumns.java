package org.fepls.producer.file.internal.columns;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.columns.FieldChoice.Price;
import org.fepls.producer.file.internal.nested.Field;
import org.fepls.producer.file.internal.nested.FieldPath;
import org.fepls.producer.file.internal.nested.Look;
import org.fepls.producer.file.internal.split.JsonTable;
import org.fepls.producer.file.internal.split.Table;

/** Names the columns of a JSON file by the rules of a topic's fields. What those cannot tell is left to the rules of tables. */
final class JsonColumns {
    private final Preview preview;
    private final FieldChoice choice;

    private JsonColumns(JsonTable table, Preview preview, Hints hints) {
        this.preview = preview;
        List<FieldPath> paths = table.paths();
        List<Field> fields = IntStream.range(0, paths.size())
                .mapToObj(column -> new Field(column, paths.get(column), usualLook(column)))
                .filter(field -> !field.path().isPlace())
                .toList();
        choice = new FieldFinder(fields).choose(hints.symbolColumn(), hints.timeColumn(), hints.priceColumn());
    }

    /** Returns nothing if the table is not JSON. */
    static Optional<JsonColumns> of(Table table, Preview preview, Hints hints) {
        return table instanceof JsonTable json ? Optional.of(new JsonColumns(json, preview, hints)) : Optional.empty();
    }

    /** Returns the hints with the columns that were found. */
    Hints over(Hints hints) {
        FieldChoice.Time time = choice.time();
        Price price = choice.price();
        boolean isOneTime = time.fields().size() == 1
                && (time.clock() != null || time.fields().get(0).look().isMoment());
        boolean isPrice = !price.fields().isEmpty()
                && (hints.priceColumn() != null || !mayStandStill(price))
                && (price.form() == Price.Form.NAMED || price.form() == Price.Form.LIKELY)
                && (hints.priceColumn() != null || hints.values() == null || hints.values() == Values.PRICES);
        return new Hints(
                hints.symbol(),
                hints.zone(),
                hints.stampsAtEnd() || time.isEnd(),
                hints.dateOrder(),
                isOneTime
                        ? numbers(Stream.concat(time.fields().stream(), Stream.ofNullable(time.clock())))
                        : hints.timeColumn(),
                isPrice ? numbers(price.fields().stream()) : hints.priceColumn(),
                hints.values(),
                hints.symbolColumn() != null && choice.symbol() != null
                        ? numbers(Stream.of(choice.symbol()))
                        : hints.symbolColumn());
    }

    Optional<Column> symbol() {
        return Optional.ofNullable(choice.symbol()).map(field -> preview.column(field.column()));
    }

    /** Only the rows can tell whether a close is that of the day before. */
    private boolean mayStandStill(Price price) {
        Column close = preview.column(price.fields().get(0).column());
        return close.heading().has(Heading.Word.CLOSE)
                && preview.columns().stream()
                        .anyMatch(other -> PriceNames.isPrice(other.heading()) && close.variesFarLessThan(other));
    }

    private Look usualLook(int column) {
        List<Look> looks =
                preview.rows().stream().map(row -> Look.of(row, column)).toList();
        return Candidates.commonest(Candidates.prefer(looks, look -> look != Look.EMPTY));
    }

    private static String numbers(Stream<Field> fields) {
        return fields.map(field -> String.valueOf(field.column() + 1)).collect(Collectors.joining(","));
    }
}
