package org.fepls.delivery.internal.event;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.display.Target;
import org.fepls.schemas.internal.book.Books;

/** The events that a watcher has asked for. */
public final class Filter implements Predicate<Event> {
    private final Map<Target, Pattern> patterns = new LinkedHashMap<>();
    private final double lowestLevel;
    private final List<String> measures;
    private final boolean takesBooks;

    /**
     * In a name, {@code *} stands for any text. No name at all stands for every pair, and for every book if they come
     * unasked or {@code loss} is named.
     */
    public Filter(
            Collection<String> pairs,
            Collection<String> books,
            double lowestLevel,
            MeasureChoice measures,
            boolean booksComeUnasked) {
        Stream.concat(pairs.stream().map(Target::pair), books.stream().map(Target::book))
                .forEach(target -> patterns.put(target, patternOf(target.name())));
        this.lowestLevel = lowestLevel;
        this.measures = measures.labels();
        takesBooks = booksComeUnasked || measures.namesLoss();
    }

    public boolean covers(Target target) {
        return patterns.isEmpty()
                ? takesBooks || !target.isBook()
                : patterns.keySet().stream().anyMatch(name -> matches(name, target));
    }

    @Override
    public boolean test(Event event) {
        return event.target().map(this::covers).orElse(true)
                && (!(event instanceof LevelEvent alert) || (alert.level() >= lowestLevel && takesMeasureOf(alert)));
    }

    /** Tells whether the event is wanted by someone who takes one alert of a measure for a move: its highest. */
    public boolean testEachMove(Event event) {
        return test(event) && (!(event instanceof LevelEvent alert) || alert.isHighest());
    }

    /** Returns the names and patterns that match nothing known. */
    public List<Target> unmatchedBy(Collection<Target> known) {
        return patterns.keySet().stream()
                .filter(name -> known.stream().noneMatch(target -> matches(name, target)))
                .toList();
    }

    /** A book has only one measure, so to choose the book is to choose that. */
    private boolean takesMeasureOf(LevelEvent alert) {
        return alert.measure().equals(Books.MEASURE) || measures.contains(alert.measure());
    }

    private boolean matches(Target name, Target target) {
        return name.kind() == target.kind()
                && Objects.requireNonNull(patterns.get(name))
                        .matcher(target.name())
                        .matches();
    }

    private static Pattern patternOf(String name) {
        return Pattern.compile(
                Stream.of(name.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }
}
