package org.fepls.report.run;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fepls.avro.Outcome;
import org.fepls.schemas.Measure;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.NewsCalendar;

/** A run's results, tested once for the summary, the files and the report. */
public final class Review {
    /** More pairs than this would bury the reader, and their charts the browser. The files have them all. */
    static final int MAX_PAIRS_IN_DETAIL = 30;

    private final Results results;
    private final Rules rules;
    private final List<Assessment> assessments;
    private final List<BookAssessment> books;

    private Review(Results results, Rules rules, int pairsContested) {
        this.results = results;
        this.rules = rules;
        books = results.books().stream().map(BookAssessment::of).toList();
        List<PairResults> all = results.measures().stream()
                .flatMap(measure -> results.pairs(measure).stream())
                .toList();
        Set<String> contested = all.stream()
                .map(PairResults::pair)
                .distinct()
                .sorted()
                .limit(pairsContested)
                .collect(Collectors.toSet());
        assessments = all.stream().sorted(Comparator.comparing(PairResults::pair)).toList().parallelStream()
                .map(pair -> new Assessment(
                        pair,
                        pair.tracks().stream().map(Coverage::of).toList(),
                        contested.contains(pair.pair()) ? contests(pair) : List.of()))
                .toList();
    }

    /** Walks the baselines of all pairs. */
    public static Review forFiles(Results results, Rules rules) {
        return new Review(results, rules, Integer.MAX_VALUE);
    }

    /** Walks the baselines of the pairs that the summary shows. */
    public static Review forSummary(Results results, Rules rules) {
        return new Review(results, rules, MAX_PAIRS_IN_DETAIL);
    }

    Results results() {
        return results;
    }

    Rules rules() {
        return rules;
    }

    List<BookAssessment> books() {
        return books;
    }

    /** An export need not be given the calendar that its deployment had. */
    boolean hasCalendar() {
        return rules.measures().news() != NewsCalendar.EMPTY || results.hasNews();
    }

    boolean isOfJumpAlone() {
        return results.measures().equals(List.of(Measure.JUMP));
    }

    /** Returns each pair's measures, by the pair's name. */
    List<List<Assessment>> pairs() {
        return List.copyOf(assessments.stream()
                .collect(Collectors.groupingBy(Assessment::pair, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** Returns a measure's pairs, by name. */
    List<Assessment> of(Measure measure) {
        return assessments.stream().filter(one -> one.measure() == measure).toList();
    }

    private List<Contest> contests(PairResults pair) {
        List<Outcome> outcomes = pair.outcomes();
        if (outcomes.isEmpty()) {
            return List.of();
        }
        Map<Rival, BaselineBounds> baselines =
                results.baselines(pair).walk(pair.measure(), outcomes, rules.windowDays());
        return Contest.against(baselines, Rival.strongestFor(pair.measure()), outcomes);
    }
}
