package org.fepls.delivery.internal.event;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.display.AnyBreach;
import org.fepls.display.MoveId;
import org.fepls.display.MoveWords;
import org.fepls.display.Target;
import org.fepls.display.Text;

/** Events as people read them: a line for each move, or in a storm a line for each kind of trouble. */
public final class Digest {
    private static final int MOST_LINES_IN_FULL = 3;
    private static final int MOST_NAMES_IN_A_LINE = 50;

    private static final Comparator<AnyBreach> GRAVEST_FIRST = Comparator.comparingDouble(AnyBreach::level)
            .thenComparingDouble(alert -> Math.abs(alert.change()))
            .reversed();

    private static final Comparator<List<AnyBreach>> BOOKS_THEN_MOST_FIRST =
            Comparator.<List<AnyBreach>, Boolean>comparing(
                            alerts -> alerts.get(0).target().isBook())
                    .thenComparingInt(List::size)
                    .reversed();

    /** The alerts of each move, oldest first. */
    private final List<List<AnyBreach>> moves;

    /** The withdrawals of each bad print. */
    private final List<List<Withdrawn>> prints;

    private final List<Event> others;

    /** A measure's level, which pairs or books have passed. */
    private record Passed(String measure, double level) {}

    public Digest(List<? extends Event> events) {
        moves = List.copyOf(only(Alert.class, events)
                .map(Alert::breach)
                .sorted(Comparator.comparing(AnyBreach::minute))
                .collect(Collectors.groupingBy(MoveId::of, LinkedHashMap::new, Collectors.toList()))
                .values());
        prints = List.copyOf(only(Withdrawn.class, events)
                .collect(Collectors.groupingBy(Withdrawn::print, LinkedHashMap::new, Collectors.toList()))
                .values());
        others = only(Event.class, events)
                .filter(event -> !(event instanceof LevelEvent))
                .toList();
    }

    /** Returns a line for each move, each bad print and each other event. */
    public List<String> lines() {
        return Stream.of(
                        only(Roundup.class, others).flatMap(Roundup::titleAndLines),
                        moves.stream().map(MoveWords::of).map(MoveWords::line),
                        prints.stream().map(Withdrawn::line),
                        others.stream()
                                .filter(event -> !(event instanceof Roundup))
                                .map(Event::text))
                .flatMap(lines -> lines)
                .toList();
    }

    /**
     * Returns one message that counts every event, and names as many pairs as fit.
     *
     * @param pairCount how many pairs its readers watch
     */
    public String message(int pairCount, Predicate<String> fits) {
        if (moves.size() + prints.size() + others.size() <= MOST_LINES_IN_FULL
                && fits.test(String.join("\n", lines()))) {
            return String.join("\n", lines());
        }
        return summary(pairCount, fits);
    }

    /** Returns a line for each kind of event, however few they are. */
    public String summary(int pairCount, Predicate<String> fits) {
        int names = MOST_NAMES_IN_A_LINE;
        while (names > 0 && !fits.test(summary(pairCount, names))) {
            names--;
        }
        return summary(pairCount, names);
    }

    private String summary(int pairCount, int names) {
        return Stream.of(
                        only(Roundup.class, others).flatMap(Roundup::titleAndLines),
                        alertLines(pairCount, names),
                        withdrawalLines(pairCount, names),
                        faultLines(pairCount, names),
                        outageLines(),
                        span())
                .flatMap(lines -> lines)
                .map(Text::plain)
                .collect(Collectors.joining("\n"));
    }

    /** A move counts under its foremost measure, and a pair or a book once for a measure, at its gravest. */
    private Stream<String> alertLines(int pairCount, int names) {
        Set<List<String>> counted = new HashSet<>();
        return moves.stream()
                .map(move -> MoveWords.of(move).foremost())
                .sorted(GRAVEST_FIRST)
                .filter(alert -> counted.add(List.of(alert.target().name(), alert.measure())))
                .collect(Collectors.groupingBy(
                        alert -> new Passed(alert.measure(), alert.level()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(BOOKS_THEN_MOST_FIRST)
                .map(alerts -> alertLine(alerts, pairCount, names));
    }

    private static String alertLine(List<AnyBreach> alerts, int pairCount, int names) {
        AnyBreach worst = alerts.get(0);
        List<String> changes = alerts.stream()
                .map(alert -> alert.target().name() + " " + alert.changeText())
                .toList();
        return share(alerts.stream().map(AnyBreach::target).toList(), pairCount) + " past their "
                + Text.level(worst.level()) + " " + worst.measure() + listed(": worst ", changes, names);
    }

    private Stream<String> withdrawalLines(int pairCount, int names) {
        List<Target> targets = prints.stream()
                .map(print -> print.get(0).print().target())
                .distinct()
                .toList();
        return linesOf(targets, "had alerts withdrawn after a bad print", pairCount, names);
    }

    private Stream<String> faultLines(int pairCount, int names) {
        return latestFaults()
                .filter(fault -> fault.target().isPresent())
                .collect(Collectors.groupingBy(
                        Digest::stateAfter,
                        LinkedHashMap::new,
                        Collectors.mapping(fault -> fault.target().orElseThrow(), Collectors.toList())))
                .entrySet()
                .stream()
                .flatMap(state -> linesOf(state.getValue(), state.getKey(), pairCount, names));
    }

    /** Says the same of some books in one line, and of some pairs in another. */
    private static Stream<String> linesOf(List<Target> targets, String words, int pairCount, int names) {
        return Stream.of(Target.Kind.BOOK, Target.Kind.PAIR)
                .map(kind ->
                        targets.stream().filter(target -> target.kind() == kind).toList())
                .filter(some -> !some.isEmpty())
                .map(some -> share(some, pairCount) + " " + words
                        + listed(": ", some.stream().map(Target::name).toList(), names));
    }

    private static String stateAfter(Fault fault) {
        if (fault instanceof BookTrouble trouble) {
            return trouble.condition();
        }
        if (!(fault instanceof Outage outage)) {
            return fault.type();
        }
        if (outage.isOfLostMinutes()) {
            return outage.isOver() ? "no longer losing minutes" : "losing minutes";
        }
        if (outage.target().orElseThrow().isBook()) {
            return outage.isOver() ? "no longer waiting for prices" : "waiting for prices";
        }
        return outage.isOver() ? "no longer held" : "held for a covariate";
    }

    private Stream<String> outageLines() {
        return latestFaults().filter(fault -> fault.target().isEmpty()).map(Fault::text);
    }

    private Stream<String> span() {
        if (moves.isEmpty()) {
            return Stream.empty();
        }
        String first = Text.minute(moves.get(0).get(0).minute());
        String last = Text.minute(moves.get(moves.size() - 1).get(0).minute());
        return Stream.of(
                Text.count(moves.size(), "move") + (first.equals(last) ? " at " : " from " + first + " to ") + last);
    }

    private Stream<Fault> latestFaults() {
        return only(Fault.class, others)
                .collect(Collectors.toMap(Fault::subject, fault -> fault, (older, newer) -> newer, TreeMap::new))
                .values()
                .stream();
    }

    /** Counts some books, or some pairs among those that are watched. */
    private static String share(List<Target> targets, int pairCount) {
        if (targets.get(0).isBook()) {
            return Text.count(targets.size(), "book");
        }
        String noun = targets.stream().anyMatch(pair -> pair.name().contains("~")) ? "pair" : "symbol";
        return pairCount < targets.size()
                ? Text.count(targets.size(), noun)
                : String.format(Locale.ROOT, "%,d of %s", targets.size(), Text.count(pairCount, noun));
    }

    private static String listed(String lead, List<String> items, int most) {
        if (most == 0) {
            return "";
        }
        return items.size() <= most
                ? lead + String.join(", ", items)
                : lead + String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
    }

    private static <E extends Event> Stream<E> only(Class<E> kind, List<? extends Event> events) {
        return events.stream().filter(kind::isInstance).map(kind::cast);
    }
}
