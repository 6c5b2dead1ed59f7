package org.fepls.delivery.internal.event;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.schemas.Measure;
import org.fepls.schemas.internal.book.Books;

/**
 * The measures that a watcher has named.
 *
 * @param namesLoss whether that of books is among them, by its own name and not just as one of {@code all}
 */
public record MeasureChoice(Set<Measure> ofPairs, boolean namesLoss) {
    public static final MeasureChoice ALL = new MeasureChoice(EnumSet.allOf(Measure.class), false);

    /** The labels of all measures, in the order in which they are told. */
    public static final List<String> LABELS = Stream.concat(
                    Stream.of(Measure.values()).map(Measure::label), Stream.of(Books.MEASURE))
            .toList();

    /** Reads lists of names that are separated by commas, and leaves those of pairs' measures to the function. */
    public static MeasureChoice of(List<String> lists, Function<String, Set<Measure>> measuresIn) {
        List<String> names = lists.stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .map(String::strip)
                .toList();
        return new MeasureChoice(
                names.stream()
                        .filter(name -> !name.equalsIgnoreCase(Books.MEASURE))
                        .flatMap(name -> measuresIn.apply(name).stream())
                        .collect(Collectors.toSet()),
                names.stream().anyMatch(Books.MEASURE::equalsIgnoreCase));
    }

    public boolean isEmpty() {
        return ofPairs.isEmpty() && !namesLoss;
    }

    /** Tells whether people who choose so expect books. */
    public boolean impliesLoss() {
        return namesLoss || ofPairs.equals(ALL.ofPairs);
    }

    /** Returns the labels in their order. */
    public List<String> labels() {
        return Stream.concat(
                        ofPairs.stream().sorted().map(Measure::label),
                        namesLoss ? Stream.of(Books.MEASURE) : Stream.empty())
                .toList();
    }
}
