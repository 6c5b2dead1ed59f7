package org.fepls.delivery.internal.event;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fepls.display.Target;
import org.fepls.display.TargetPattern;

/** The pairs and books that a watcher has named. {@code *} stands for any text, and a leading {@code !} leaves out. */
public final class NameChoice {

    private static final String NOT = "!";

    private final List<TargetPattern> wanted = new ArrayList<>();
    private final List<TargetPattern> leftOut = new ArrayList<>();

    public NameChoice(Collection<String> pairs, Collection<String> books) {
        pairs.forEach(name -> add(Target.Kind.PAIR, name));
        books.forEach(name -> add(Target.Kind.BOOK, name));
    }

    /** Returns a name with what follows any {@code !} spelt by the function. */
    public static String spelt(String name, UnaryOperator<String> spelling) {
        if (name.equals(NOT)) {
            throw new IllegalArgumentException("a ! needs a name after it");
        }
        return name.startsWith(NOT) ? NOT + spelling.apply(name.substring(1).strip()) : spelling.apply(name);
    }

    /** Where no name is asked for, every pair is, and every book if they come unasked. */
    boolean covers(Target target, boolean booksComeUnasked) {
        boolean isWanted = wanted.isEmpty() ? booksComeUnasked || !target.isBook() : anyMatches(wanted, target);
        return isWanted && !anyMatches(leftOut, target);
    }

    /** Tells whether it covers any possible name of the kind. A pattern that is left out whole does not. */
    boolean mayCover(Target.Kind kind, boolean booksComeUnasked) {
        return Stream.concat(Stream.of(new Target(kind, "*")), wanted.stream().map(TargetPattern::written))
                .anyMatch(name -> name.kind() == kind && covers(name, booksComeUnasked));
    }

    /** Returns the names and patterns that match nothing known. */
    List<Target> unmatchedBy(Collection<Target> known) {
        return Stream.concat(wanted.stream(), leftOut.stream())
                .filter(pattern -> known.stream().noneMatch(pattern::matches))
                .map(TargetPattern::written)
                .toList();
    }

    private void add(Target.Kind kind, String name) {
        boolean leavesOut = name.startsWith(NOT);
        (leavesOut ? leftOut : wanted).add(new TargetPattern(new Target(kind, name.substring(leavesOut ? 1 : 0))));
    }

    private static boolean anyMatches(List<TargetPattern> patterns, Target target) {
        return patterns.stream().anyMatch(pattern -> pattern.matches(target));
    }
}
