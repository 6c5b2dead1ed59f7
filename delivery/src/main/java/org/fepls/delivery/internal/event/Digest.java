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
import org.fepls.avro.Breach;
import org.fepls.display.MoveId;
import org.fepls.display.Text;

/** Events as people read them: a line for each move, or in a storm a line for each kind of trouble. */
public final class Digest {
    private static final int MOST_LINES_IN_FULL = 3;
    private static final int MOST_NAMES_IN_A_LINE = 50;

    private static final Comparator<Breach> GRAVEST_FIRST = Comparator.comparingDouble(Breach::getLevel)
            .thenComparingDouble(alert -> Math.abs(alert.getLogReturn()))
            .reversed();

    /** The alerts of each move, oldest first. */
    private final List<List<Breach>> moves;

    /** The withdrawals of each bad print. */
    private final List<List<Withdrawn>> prints;

    private final List<Event> others;

    /** A measure's level, which pairs have passed. */
    private record Passed(String measure, double level) {}

    public Digest(List<? extends Event> events) {
        moves = List.copyOf(only(Alert.class, events)
                .map(Alert::breach)
                .sorted(Comparator.comparing(Breach::getMinute))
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
                        moves.stream().map(Text::alert),
                        prints.stream().map(Withdrawn::line),
                        others.stream().map(Event::text))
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
        int names = MOST_NAMES_IN_A_LINE;
        while (names > 0 && !fits.test(summary(pairCount, names))) {
            names--;
        }
        return summary(pairCount, names);
    }

    private String summary(int pairCount, int names) {
        return Stream.of(
                        alertLines(pairCount, names),
                        withdrawalLine(pairCount, names),
                        pairFaultLines(pairCount, names),
                        outageLines(),
                        span())
                .flatMap(lines -> lines)
                .map(Text::plain)
                .collect(Collectors.joining("\n"));
    }

    /** A move counts under its foremost measure, and a pair once for a measure, at its gravest. */
    private Stream<String> alertLines(int pairCount, int names) {
        Set<List<String>> counted = new HashSet<>();
        return moves.stream()
                .map(Text::foremost)
                .sorted(GRAVEST_FIRST)
                .filter(alert -> counted.add(List.of(alert.getPair(), alert.getMeasure())))
                .collect(Collectors.groupingBy(
                        alert -> new Passed(alert.getMeasure(), alert.getLevel()),
                        LinkedHashMap::new,
                        Collectors.mapping(
                                alert -> alert.getPair() + " " + Text.priceChange(alert.getLogReturn()),
                                Collectors.toList())))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingInt(line -> -line.getValue().size()))
                .map(line -> share(line.getValue(), pairCount) + " past their "
                        + Text.level(line.getKey().level()) + " "
                        + line.getKey().measure() + listed(": worst ", line.getValue(), names));
    }

    private Stream<String> withdrawalLine(int pairCount, int names) {
        List<String> pairs = prints.stream()
                .map(print -> print.get(0).print().pair())
                .distinct()
                .toList();
        return pairs.isEmpty()
                ? Stream.empty()
                : Stream.of(share(pairs, pairCount) + " had alerts withdrawn after a bad print"
                        + listed(": ", pairs, names));
    }

    private Stream<String> pairFaultLines(int pairCount, int names) {
        return latestFaults()
                .filter(fault -> fault.pair().isPresent())
                .collect(Collectors.groupingBy(
                        Digest::stateAfter,
                        LinkedHashMap::new,
                        Collectors.mapping(fault -> fault.pair().orElseThrow(), Collectors.toList())))
                .entrySet()
                .stream()
                .map(line ->
                        share(line.getValue(), pairCount) + " " + line.getKey() + listed(": ", line.getValue(), names));
    }

    private static String stateAfter(Fault fault) {
        if (!(fault instanceof Outage outage)) {
            return fault.type();
        }
        if (outage.isOfLostMinutes()) {
            return outage.isOver() ? "no longer losing minutes" : "losing minutes";
        }
        return outage.isOver() ? "no longer held" : "held for a covariate";
    }

    private Stream<String> outageLines() {
        return latestFaults().filter(fault -> fault.pair().isEmpty()).map(Fault::text);
    }

    private Stream<String> span() {
        if (moves.isEmpty()) {
            return Stream.empty();
        }
        String first = Text.minute(moves.get(0).get(0).getMinute());
        String last = Text.minute(moves.get(moves.size() - 1).get(0).getMinute());
        return Stream.of(
                Text.count(moves.size(), "move") + (first.equals(last) ? " at " : " from " + first + " to ") + last);
    }

    private Stream<Fault> latestFaults() {
        return only(Fault.class, others)
                .collect(Collectors.toMap(Fault::subject, fault -> fault, (older, newer) -> newer, TreeMap::new))
                .values()
                .stream();
    }

    private static String share(List<String> pairs, int pairCount) {
        String noun = pairs.stream().anyMatch(pair -> pair.contains("~")) ? "pair" : "symbol";
        return pairCount < pairs.size()
                ? Text.count(pairs.size(), noun)
                : String.format(Locale.ROOT, "%,d of %s", pairs.size(), Text.count(pairCount, noun));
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
