package org.fepls.report.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.fepls.display.Text;
import org.fepls.estimator.Level;
import org.fepls.estimator.validation.Evidence;
import org.fepls.report.NoForecast;
import org.fepls.report.output.Chart;
import org.fepls.report.output.HtmlReport;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Measure;

/** The {@code report.html} of a run. */
record RunReport(HtmlReport page, Review review) {
    private static final String INTRODUCTION = """
            A period is breached when its move passes the value at risk (VaR) that was forecast for it. At a level of \
            99.5% that should happen in one period of 200. The expected shortfall (ES) is the mean size of the move \
            when it does. Each forecast uses only what came before it. Moves are in percent of the price.""";
    private static final String TESTS = """
            A * marks a p-value under 0.05, or a count of breaches that has one. Even a perfect model earns that mark, and a verdict \
            against it, about once in twenty. Kupiec tests the count of breaches, independence whether one foretells \
            another in the next period, and conditional coverage both. The dynamic quantile test asks whether the VaR or \
            the last four periods foretell a breach, and the ES test whether breaches are larger than forecast.""";
    private static final String BASELINES = """
            The baselines are plain forecasts from the instrument's own past. Quantile loss scores a bound by how \
            tight it is and by how far it is passed. A loss over the baseline under 1 beats the strongest one, and its \
            p-value (Diebold–Mariano) says whether the gap may be chance. For jump that is Pareto HAR: the HAR \
            volatility regression with the weekday, past moves, a heavy tail and a correction for its own misses. For \
            fall and rise it is the RiskMetrics volatility with a heavy tail, and for the hours a HAR with the rhythm \
            of the day and the week.""";

    /** Years of days need the width. */
    private static final int CHARTS_IN_A_ROW = 2;

    static HtmlReport of(Review review) {
        String title = "Tail risk with the " + review.rules().model().name() + " model";
        RunReport report = new RunReport(new HtmlReport(title), review);
        List<List<Assessment>> pairs = review.pairs();
        report.page.paragraph(pairs.isEmpty() ? NoForecast.noDayOpened(review.rules()) : report.introduction());
        if (pairs.size() > 1) {
            report.overview(pairs.size());
        }
        pairs.stream().limit(Review.MAX_PAIRS_IN_DETAIL).forEach(report::pair);
        return report.page.heading("How to read the tables").paragraph(TESTS).paragraph(BASELINES);
    }

    private String introduction() {
        return review.results().measures().stream()
                .map(measure -> measure.label() + ", " + Wording.meaning(measure))
                .collect(Collectors.joining("; ", "What is bounded: ", ". " + INTRODUCTION));
    }

    private void overview(int pairs) {
        page.heading("All " + Text.count(pairs, "pair"));
        table(Totals.of(review));
        review.results()
                .measures()
                .forEach(measure -> section(measure.label() + ", pair by pair", () -> table(pairByPair(measure))));
        if (pairs > Review.MAX_PAIRS_IN_DETAIL) {
            page.paragraph(
                    "The first " + Review.MAX_PAIRS_IN_DETAIL
                            + " pairs follow. summary.json has the figures of all; for the charts of others, name them with --pair.");
        }
    }

    private TextGrid pairByPair(Measure measure) {
        List<Level> levels = review.rules().levelsOf(measure);
        List<String> header = new ArrayList<>(List.of("pair", measure.period().label() + "s"));
        levels.forEach(level -> header.add("breaches at " + Text.level(level.probability())));
        return TextGrid.of(header, review.of(measure).stream().map(pair -> {
            List<String> row = new ArrayList<>(
                    List.of(pair.pair(), String.valueOf(pair.results().outcomeCount())));
            levels.forEach(level -> row.add(pair.coverageAt(level)
                    .map(coverage ->
                            coverage.breaches() + " (" + Wording.verdict(coverage.verdict(), measure.period()) + ")")
                    .orElse("-")));
            return row;
        }));
    }

    private void pair(List<Assessment> measures) {
        PairOverview overview = new PairOverview(measures, review);
        page.heading(overview.pair()).paragraph(overview.headline());
        table(overview.levels());
        overview.notes().forEach(page::paragraph);
        List<Assessment> tested = measures.stream()
                .filter(one -> one.results().outcomeCount() > 0)
                .toList();
        List<Chart> moves =
                tested.stream().map(one -> PairCharts.moves(one.results())).toList();
        for (int first = 0; first < moves.size(); first += CHARTS_IN_A_ROW) {
            page.figures(moves.subList(first, Math.min(moves.size(), first + CHARTS_IN_A_ROW)));
        }
        measures.stream()
                .filter(one -> one.results().latestForecast().isPresent())
                .forEach(
                        one -> section(one.measure().label() + ": tests, baselines and direction", () -> details(one)));
    }

    private void details(Assessment one) {
        if (one.results().outcomeCount() > 0) {
            table(tests(one.levels()));
            table(contests(one));
        }
        one.results()
                .latestDirection()
                .ifPresent(direction -> page.figures(List.of(PairCharts.direction(direction, one.measure()))));
    }

    private static TextGrid tests(List<Coverage> levels) {
        return TextGrid.of(
                List.of(
                        "p-values at",
                        "Kupiec",
                        "independence",
                        "conditional coverage",
                        "dynamic quantile",
                        "ES",
                        "Basel light"),
                levels.stream()
                        .map(coverage -> List.of(
                                Text.level(coverage.level().probability()),
                                pValue(coverage.kupiec()),
                                pValue(coverage.independence()),
                                pValue(coverage.conditionalCoverage()),
                                pValue(coverage.dynamicQuantile()),
                                coverage.breaches() < 2 ? "too few breaches" : pValue(coverage.shortfall()),
                                Wording.lowerCase(coverage.trafficLight()))));
    }

    /** Makes a row for each forecaster, and two columns for each level. */
    private static TextGrid contests(Assessment one) {
        List<String> header =
                new ArrayList<>(List.of("on the same " + one.measure().period().label() + "s"));
        Map<String, List<String>> rows = new LinkedHashMap<>();
        for (Contest contest : one.contests()) {
            String level = Text.level(contest.level().probability());
            header.addAll(List.of(
                    level + " breaches",
                    level + " loss over " + contest.strongest().title()));
            BiConsumer<String, Contest.Entry> add =
                    (name, entry) -> rows.computeIfAbsent(name, unused -> new ArrayList<>(List.of(name)))
                            .addAll(List.of(
                                    entry.breaches() + mark(entry.kupiec()),
                                    Numbers.fixed(contest.lossOver(contest.strongest(), entry), 3)));
            add.accept(one.results().latestForecast().orElseThrow().getModel(), contest.model());
            contest.rivals().forEach((rival, entry) -> add.accept(rival.title(), entry));
        }
        return TextGrid.of(header, rows.values().stream());
    }

    /** With several measures, their details are folded away. */
    private void section(String title, Runnable content) {
        if (review.results().measures().size() == 1) {
            content.run();
        } else {
            page.folded(title, content);
        }
    }

    private void table(TextGrid table) {
        if (!table.isEmpty()) {
            table.addTo(page);
        }
    }

    private static String pValue(Evidence evidence) {
        return Wording.pValue(evidence) + mark(evidence);
    }

    private static String mark(Evidence evidence) {
        return evidence.rejects() ? " *" : "";
    }
}
