package org.fepls.stream.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;

/** The profits and bounds of one task's books, as gauges. They leave the instance with the task. */
final class BookGauges {
    private final MeterRegistry meters;
    private final Map<String, Shown> books = new HashMap<>();

    private static final class Shown {
        final List<Meter> gauges = new ArrayList<>();
        final Set<Double> levels = new HashSet<>();
        volatile double profit;
        volatile List<Bound> bounds = List.of();

        double valueAtRisk(double level) {
            return bounds.stream()
                    .filter(bound -> bound.getLevel() == level)
                    .mapToDouble(Bound::getValueAtRisk)
                    .findAny()
                    .orElse(Double.NaN);
        }
    }

    BookGauges(MeterRegistry meters) {
        this.meters = meters;
    }

    void show(BookStatus status) {
        Shown book = books.computeIfAbsent(status.getBook(), this::register);
        book.profit = status.getProfit();
        book.bounds = status.getBounds();
        for (Bound bound : status.getBounds()) {
            double level = bound.getLevel();
            if (book.levels.add(level)) {
                book.gauges.add(Gauge.builder("fepls.book.var", () -> book.valueAtRisk(level))
                        .tags("book", status.getBook(), "level", Double.toString(level))
                        .description("What the book's present holdings can lose today, in money; NaN without a bound")
                        .register(meters));
            }
        }
    }

    void close() {
        books.values().forEach(book -> book.gauges.forEach(meters::remove));
    }

    private Shown register(String name) {
        Shown book = new Shown();
        book.gauges.add(Gauge.builder("fepls.book.profit", () -> book.profit)
                .tag("book", name)
                .description("The book's profit so far in its latest day, in money")
                .register(meters));
        return book;
    }
}
