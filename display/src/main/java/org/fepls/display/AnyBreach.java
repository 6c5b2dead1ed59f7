package org.fepls.display;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/**
 * What the alerts of pairs and of books have in common.
 *
 * @param source the {@link Breach} or the {@link LossBreach}
 * @param isHighest whether the same move raised no higher alert of this measure
 * @param change a pair's log change, or a book's profit
 * @param topLevel the highest level that the measure has, if the record says
 * @param usualDay in the unit of the change, if the record says
 */
public record AnyBreach(
        SpecificRecord source,
        String id,
        Target target,
        String measure,
        LocalDate day,
        @Nullable Instant start,
        @Nullable Instant end,
        Instant minute,
        double level,
        boolean isHighest,
        double change,
        @Nullable Double topLevel,
        @Nullable Double usualDay) {

    public static AnyBreach of(Breach alert) {
        return new AnyBreach(
                alert,
                alert.getId(),
                Target.pair(alert.getPair()),
                alert.getMeasure(),
                alert.getDay(),
                alert.getStart(),
                alert.getEnd(),
                alert.getMinute(),
                alert.getLevel(),
                alert.getLevel() >= alert.getHighestLevel() && alert.getMultiple() >= alert.getHighestMultiple(),
                alert.getLogReturn(),
                alert.getTopLevel(),
                alert.getUsualDay());
    }

    public static AnyBreach of(LossBreach alert) {
        return new AnyBreach(
                alert,
                alert.getId(),
                Target.book(alert.getBook()),
                Books.MEASURE,
                alert.getDay(),
                alert.getStart(),
                alert.getEnd(),
                alert.getMinute(),
                alert.getLevel(),
                alert.getLevel() >= alert.getHighestLevel() && alert.getMultiple() >= alert.getHighestMultiple(),
                alert.getProfit(),
                alert.getTopLevel(),
                alert.getUsualDay());
    }

    /** Returns the records of alerts that are all of one type. */
    public static <R extends SpecificRecord> List<R> sources(Class<R> type, Collection<AnyBreach> alerts) {
        return alerts.stream().map(alert -> type.cast(alert.source)).toList();
    }

    /** Shows the change with its sign: {@code -37%} or {@code -41,200}. */
    public String changeText() {
        return target.isBook() ? Text.profit(change) : Text.priceChange(change);
    }
}
