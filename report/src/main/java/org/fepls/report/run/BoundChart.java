package org.fepls.report.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.fepls.display.Text;
import org.fepls.estimator.Level;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Kind;
import org.fepls.report.output.Chart.Scale;
import org.fepls.report.output.Chart.Trace;
import org.fepls.report.output.Numbers;
import org.fepls.report.run.WatchedPeriod.Standing;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.jspecify.annotations.Nullable;

/** Draws each period's move against its bounds. */
record BoundChart(Subject subject, List<WatchedPeriod> periods) {
    /** Two weeks around the clock. More could not be told apart, and years of them would swell the page. */
    private static final int HOURS_SHOWN = 336;

    static Chart of(BoundHistory history) {
        Subject subject = history.subject();
        boolean isOfDays = subject.period() == Period.DAY;
        List<WatchedPeriod> all = history.periods();
        List<WatchedPeriod> shown = isOfDays ? all : all.subList(Math.max(0, all.size() - HOURS_SHOWN), all.size());
        return new Chart(
                subject.label() + ": " + subject.meaning() + " against its VaR"
                        + (shown.size() < all.size() ? ", in the latest " + HOURS_SHOWN + " hours" : ""),
                isOfDays ? new Axis("day", Scale.DATE) : new Axis("hour, UTC", Scale.TIME),
                sizeAxis(subject.measure()),
                new BoundChart(subject, shown).series(),
                true);
    }

    private static Axis sizeAxis(@Nullable Measure measure) {
        if (measure == null) {
            return new Axis("money", Scale.MONEY);
        }
        // A fall or a rise can be 0, which a logarithm cannot show.
        return new Axis("size of the move", measure.move() == Move.JUMP ? Scale.LOG_PERCENT : Scale.PERCENT);
    }

    private List<Trace> series() {
        NavigableSet<Double> levels = new TreeSet<>();
        periods.forEach(period -> period.bounds().forEach(bound -> levels.add(bound.getLevel())));
        List<Trace> series = new ArrayList<>();
        series.add(points(subject.label(), Kind.POINTS, period -> period.standing() != Standing.OPEN));
        if (periods.stream().anyMatch(period -> period.standing() == Standing.OPEN)) {
            series.add(points(
                    "open " + subject.period().label(), Kind.POINTS, period -> period.standing() == Standing.OPEN));
        }
        levels.forEach(level -> series.add(steps(new Level(level))));
        for (double level : levels.descendingSet()) {
            series.add(points(
                    Text.level(level) + " breach",
                    Kind.MARKS,
                    period -> period.highestPassed()
                            .filter(bound -> bound.getLevel() == level)
                            .isPresent()));
        }
        return series;
    }

    /** A day's point stands in its middle. An hour's stands at its start, which is its name. */
    private Trace points(String name, Kind kind, Predicate<WatchedPeriod> isShown) {
        long shiftMillis = subject.period() == Period.DAY ? lengthMillis() / 2 : 0;
        return Trace.of(
                name,
                kind,
                periods.stream().filter(isShown).toList(),
                period -> (double) (period.place().toEpochMilli() + shiftMillis),
                period -> height(period.size()));
    }

    /** Draws a bound across each period that had one, and nothing across the others. */
    private Trace steps(Level level) {
        NavigableMap<Long, Double> corners = new TreeMap<>();
        for (WatchedPeriod period : periods) {
            Tracks.risk(level, period.bounds()).ifPresent(risk -> {
                long start = period.place().toEpochMilli();
                long end = start + lengthMillis();
                corners.tailMap(start - 1).clear();
                corners.put(start, height(risk.valueAtRisk()));
                corners.put(end - 1, height(risk.valueAtRisk()));
                corners.put(end, Double.NaN);
            });
        }
        corners.pollLastEntry();
        return Trace.of(
                Text.level(level.probability()) + " VaR",
                Kind.STEPS,
                List.copyOf(corners.entrySet()),
                corner -> (double) corner.getKey(),
                Map.Entry::getValue);
    }

    private long lengthMillis() {
        return (subject.period() == Period.DAY ? Duration.ofDays(1) : Duration.ofHours(1)).toMillis();
    }

    private double height(double size) {
        return Numbers.forChart(subject.shown(size));
    }
}
