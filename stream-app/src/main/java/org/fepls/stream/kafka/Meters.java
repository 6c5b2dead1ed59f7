package org.fepls.stream.kafka;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fepls.estimator.Level;
import org.fepls.schemas.Measure;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.Rules;
import org.fepls.stream.day.RejectReason;

/** The app's counters and timers. docs/monitoring.md says what each means. */
record Meters(MeterRegistry registry) {
    private static final String LAG = "fepls.input.lag";
    private static final String LAG_DESCRIPTION =
            "Offsets of the input and the topics between the stages that the app has yet to commit; NaN if not known";

    /** A counter that first appears at 1 shows Prometheus no increase, so each is there from the start. */
    void startAtZero(Rules rules) {
        Stream.of(RejectReason.values()).forEach(this::rejected);
        repeats();
        outOfHours();
        rerouted();
        refits();
        deletedOffsets();
        threadRestarts();
        for (Measure measure : rules.measures().monitored()) {
            List<Level> levels = rules.levelsOf(measure);
            levels.forEach(level -> alerts(measure, level.probability(), 1));
            if (measure != Measure.JUMP) {
                alerts(measure, levels.get(levels.size() - 1).probability(), 2);
            }
        }
        rules.levels().forEach(level -> bookAlerts(level.probability(), 1));
        bookAlerts(rules.levels().get(rules.levels().size() - 1).probability(), 2);
        if (registry.find(LAG).gauge() == null) {
            lag(() -> Double.NaN);
        }
    }

    /** Takes the place of the gauge that was there. */
    void lag(Supplier<Number> offsets) {
        registry.find(LAG).meters().forEach(registry::remove);
        Gauge.builder(LAG, offsets).description(LAG_DESCRIPTION).register(registry);
    }

    /** Returns the counters that an alert adds to. */
    List<Counter> alerts(Measure measure, double level, long multiple) {
        Counter ofMeasure = alertsOf(measure.label(), level, multiple);
        return measure == Measure.JUMP
                ? List.of(ofMeasure, registry.counter("fepls.alerts", "level", Double.toString(level)))
                : List.of(ofMeasure);
    }

    Counter bookAlerts(double level, long multiple) {
        return alertsOf(Books.MEASURE, level, multiple);
    }

    private Counter alertsOf(String measure, double level, long multiple) {
        String name = multiple == 1 ? "fepls.measure.alerts" : "fepls.measure.repeat.alerts";
        return registry.counter(name, "measure", measure, "level", Double.toString(level));
    }

    Counter rejected(RejectReason reason) {
        return registry.counter("fepls.rejected", "reason", reason.label());
    }

    Counter repeats() {
        return registry.counter("fepls.dropped", "reason", "repeat");
    }

    Counter outOfHours() {
        return registry.counter("fepls.dropped", "reason", "out-of-hours");
    }

    Counter rerouted() {
        return registry.counter("fepls.rerouted");
    }

    Counter deletedOffsets() {
        return registry.counter("fepls.input.deleted");
    }

    Counter threadRestarts() {
        return registry.counter("fepls.thread.restarts");
    }

    Timer refits() {
        return registry.timer("fepls.refit");
    }
}
