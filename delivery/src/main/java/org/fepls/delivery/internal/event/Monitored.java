package org.fepls.delivery.internal.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fepls.display.Target;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.book.Books;

/**
 * What a deployment raises alerts of, against which a filter can be checked.
 *
 * @param levels those of each measure by its label, lowest first
 * @param pairs none if every symbol is monitored
 */
public record Monitored(Map<String, List<Double>> levels, List<String> pairs) {

    /** Books have the levels of the days, which the function gives for {@code fall}. */
    public static Monitored of(Set<Measure> measures, Function<Measure, List<Double>> levelsOf, List<String> pairs) {
        Map<String, List<Double>> levels = new HashMap<>();
        measures.forEach(measure -> levels.put(measure.label(), levelsOf.apply(measure)));
        levels.put(Books.MEASURE, levelsOf.apply(Measure.FALL));
        return new Monitored(levels, pairs);
    }

    /** Prefers what the statuses show, since a watch need not be given the settings of the app. */
    public Monitored asShownBy(Statuses statuses) {
        if (statuses.levels().isEmpty()) {
            return this;
        }
        Map<String, List<Double>> shown = new HashMap<>(levels);
        shown.keySet().retainAll(Set.of(Books.MEASURE));
        statuses.levels().forEach((measure, own) -> {
            shown.put(measure.label(), own.isEmpty() ? levels.getOrDefault(measure.label(), own) : own);
            if (measure.period() == Period.DAY && !own.isEmpty()) {
                shown.put(Books.MEASURE, own);
            }
        });
        return new Monitored(shown, List.of());
    }

    /** Returns a sentence for each part of the filter that no alert can match. */
    public List<String> flawsOf(Filter filter) {
        List<String> flaws = new ArrayList<>();
        List<String> heard =
                MeasureChoice.LABELS.stream().filter(filter::listensTo).toList();
        if (heard.isEmpty()) {
            flaws.add("No alert can match, since the pairs, books and measures that are chosen rule each other out.");
        }
        List<String> absent =
                heard.stream().filter(measure -> !levels.containsKey(measure)).toList();
        if (!absent.isEmpty() && !filter.measures().ofPairs().equals(MeasureChoice.ALL.ofPairs())) {
            flaws.add("No alert of " + String.join(", ", absent)
                    + " can come, since the setting measures does not name it. Add it there, or choose another.");
        }
        heard.stream()
                .filter(measure -> !levelsOf(measure).isEmpty()
                        && lowestTaken(filter, measure).isEmpty())
                .collect(Collectors.groupingBy(
                        measure -> Collections.max(levelsOf(measure)), TreeMap::new, Collectors.joining(", ")))
                .forEach((top, measures) -> flaws.add("No alert of " + measures + " can match the level "
                        + filter.alerts().levels().lowest() + ", since the highest there is " + top
                        + ". Choose the level highest instead."));
        filter.unmatchedBy(pairs.stream().map(Target::pair).toList()).stream()
                .filter(name -> !pairs.isEmpty() && !name.isBook())
                .forEach(name -> flaws.add(name.name() + " matches nothing in the setting pairs. Check its spelling."));
        return flaws;
    }

    /** Returns the lowest level of the measure that the filter can take an alert of. */
    Optional<Double> lowestTaken(Filter filter, String measure) {
        return filter.alerts().lowestOf(measure, levelsOf(measure));
    }

    private List<Double> levelsOf(String measure) {
        return levels.getOrDefault(measure, List.of());
    }
}
