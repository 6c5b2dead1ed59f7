package org.fepls.delivery.internal.event;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.schemas.Measure;

/** The events that a watcher has asked for. */
public final class Filter implements Predicate<Event> {
    private final SortedSet<String> pairs;
    private final Pattern pairPattern;
    private final double lowestLevel;
    private final Set<Measure> measures;

    /** In a pair's name, {@code *} stands for any text. No name at all stands for every pair. */
    public Filter(Collection<String> pairs, double lowestLevel, Set<Measure> measures) {
        this.pairs = new TreeSet<>(pairs);
        this.lowestLevel = lowestLevel;
        this.measures = Set.copyOf(measures);
        pairPattern = Pattern.compile(pairs.stream()
                .map(name ->
                        Stream.of(name.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")))
                .collect(Collectors.joining("|")));
    }

    public boolean covers(String pair) {
        return pairs.isEmpty() || pairPattern.matcher(pair).matches();
    }

    @Override
    public boolean test(Event event) {
        return event.pair().map(this::covers).orElse(true)
                && (!(event instanceof LevelEvent alert)
                        || (alert.level() >= lowestLevel && measures.contains(alert.measure())));
    }

    /** Tells whether the event is wanted by someone who takes one alert of a measure for a move: its highest. */
    public boolean testEachMove(Event event) {
        return test(event) && (!(event instanceof LevelEvent alert) || alert.isHighest());
    }

    /** Returns the names and patterns that match none of the known pairs. */
    public List<String> unmatchedBy(Collection<String> known) {
        return pairs.stream()
                .filter(name -> known.stream().noneMatch(new Filter(List.of(name), lowestLevel, measures)::covers))
                .toList();
    }
}
