package org.fepls.report.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.fepls.avro.LossForecast;
import org.fepls.display.BookWords;
import org.fepls.display.Text;
import org.fepls.estimator.Level;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.TrafficLight;
import org.fepls.report.NoForecast;
import org.fepls.report.output.Cell;
import org.fepls.report.output.HtmlReport;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/** The {@code report.html} of a run. */
record RunReport(HtmlReport page, Review review) {
    private static final String INTRODUCTION = """
            A period is breached when its move passes the value at risk (VaR) that was forecast for it. At a level of \
            99.5% that should happen in one period of 200. The expected shortfall (ES) is the mean size of the move \
            when it does. Each forecast uses only what came before it. Moves are in percent of the price.""";
    private static final String CHARTS = """
            The worst breaches are those of the highest level that went furthest past their VaR. Alerts that were \
            withdrawn are not among them. In a chart, a red mark shows the highest level that its period passed, and a \
            gap that no period was tested there. Drag across the strip under a chart to zoom in.""";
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

    private static final String BOOKS = """
            A book's loss is the most that its opening holdings were down within a day, from the previous close, in \
            money. Its baselines revalue the same past with the same holdings. The loss over each is the model's \
            quantile loss as a multiple of that baseline's, for each unit of gross exposure, so under 1 beats it.""";

    private static final int HOLDINGS_SHOWN = 50;

    static HtmlReport of(Review review) {
        String title = "Tail risk with the " + review.rules().model().name() + " model";
        RunReport report = new RunReport(new HtmlReport(title), review);
        List<List<Assessment>> pairs = review.pairs();
        if (pairs.isEmpty()) {
            report.page.paragraph(NoForecast.noDayOpened(review.rules()));
        }
        new Happenings(report.page, review).write();
        review.books().stream().limit(Review.MAX_PAIRS_IN_DETAIL).forEach(report::book);
        if (pairs.size() > 1) {
            report.overview(pairs.size());
        }
        pairs.stream().limit(Review.MAX_PAIRS_IN_DETAIL).forEach(report::pair);
        report.page.heading("How to read this report").paragraph(report.introduction());
        if (!review.books().isEmpty()) {
            report.page.paragraph(BOOKS);
        }
        return report.page.paragraph(CHARTS).paragraph(TESTS).paragraph(BASELINES);
    }

    private String introduction() {
        return review.results().measures().stream()
                .map(measure -> measure.label() + ", " + Wording.meaning(measure))
                .collect(Collectors.joining("; ", "What is bounded: ", ". " + INTRODUCTION));
    }

    private void book(BookAssessment book) {
        BookOverview overview = new BookOverview(book);
        page.heading("Book " + overview.name()).paragraph(overview.name() + ": " + overview.headline());
        page.warnings(overview.warnings()).table(overview.levels());
        overview.notes().forEach(page::paragraph);
        BoundHistory history = BoundHistory.of(book.results());
        chart(history);
        book.results()
                .latestForecast()
                .ifPresent(latest -> page.folded("Worst breaches, tests, baselines and holdings", () -> {
                    worstBreaches(history);
                    page.warnings(overview.warnings())
                            .table(tests(book.levels()))
                            .table(contests(book.contests(), Period.DAY, CalibratedModel.NAME))
                            .table(holdings(latest));
                }));
    }

    private static TextGrid holdings(LossForecast forecast) {
        return TextGrid.of(
                List.of("holdings on " + forecast.getDay(), "exposure", "share of the bound"),
                BookWords.largestFirst(forecast.getContributions()).stream()
                        .limit(HOLDINGS_SHOWN)
                        .map(part -> List.of(part.getSymbol(), Text.money(part.getExposure()), BookWords.share(part))));
    }

    private void overview(int pairs) {
        page.heading("All " + Text.count(pairs, "pair"));
        page.table(Totals.of(review));
        review.results()
                .measures()
                .forEach(measure -> section(measure.label() + ", pair by pair", () -> page.table(pairByPair(measure))));
        if (pairs > Review.MAX_PAIRS_IN_DETAIL) {
            page.paragraph(
                    "The first " + Review.MAX_PAIRS_IN_DETAIL
                            + " pairs follow. summary.json has the figures of all; for the charts of others, name them with --pair.");
        }
    }

    private TextGrid pairByPair(Measure measure) {
        List<Level> levels = review.of(measure).stream()
                .flatMap(pair -> pair.levels().stream().map(Coverage::level))
                .distinct()
                .sorted(Comparator.comparingDouble(Level::probability))
                .toList();
        List<String> header = new ArrayList<>(List.of("pair", measure.period().label() + "s"));
        levels.forEach(level -> header.add("breaches at " + Text.level(level.probability())));
        return new TextGrid(
                header,
                review.of(measure).stream()
                        .map(pair -> {
                            List<Cell> row = new ArrayList<>(Cell.row(List.of(
                                    pair.pair(), String.valueOf(pair.results().outcomeCount()))));
                            levels.forEach(level -> row.add(pair.coverageAt(level)
                                    .map(coverage -> breaches(coverage, measure.period()))
                                    .orElse(Cell.missing("the pair had no forecast at that level"))));
                            return row;
                        })
                        .toList());
    }

    private static Cell breaches(Coverage coverage, Period period) {
        Cell verdict = Wording.verdict(coverage.verdict(), period);
        return Cell.of(coverage.breaches() + " (" + verdict.text() + ")", verdict.tone());
    }

    private void pair(List<Assessment> measures) {
        PairOverview overview = new PairOverview(measures, review);
        page.heading(overview.pair()).paragraph(overview.headline());
        page.warnings(overview.warnings()).table(overview.levels());
        overview.notes().forEach(page::paragraph);
        for (Assessment one : measures) {
            if (one.results().latestForecast().isPresent()) {
                BoundHistory history = BoundHistory.of(one.results());
                chart(history);
                section(
                        one.measure().label() + ": worst breaches, tests, baselines and direction",
                        () -> details(one, history));
            }
        }
    }

    private void chart(BoundHistory history) {
        if (!history.periods().isEmpty()) {
            page.figures(List.of(BoundChart.of(history)));
        }
    }

    private void worstBreaches(BoundHistory history) {
        List<BrokenBound> worst = history.worst(Happenings.WORST_SHOWN);
        if (!worst.isEmpty()) {
            page.table(BrokenBound.table(worst));
        }
    }

    private void details(Assessment one, BoundHistory history) {
        worstBreaches(history);
        if (one.results().outcomeCount() > 0) {
            String model = one.results().latestForecast().orElseThrow().getModel();
            page.warnings(WatchedPeriod.open(one.results()).flatMap(WatchedPeriod::warning).stream()
                            .toList())
                    .table(tests(one.levels()))
                    .table(contests(one.contests(), one.measure().period(), model));
        }
        one.results()
                .latestDirection()
                .ifPresent(direction -> DirectionChart.whyFlat(direction)
                        .ifPresentOrElse(
                                page::paragraph,
                                () -> page.figures(List.of(DirectionChart.of(direction, one.measure())))));
    }

    private static TextGrid tests(List<Coverage> levels) {
        return new TextGrid(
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
                                Cell.of(Text.level(coverage.level().probability())),
                                pValue(coverage.kupiec()),
                                pValue(coverage.independence()),
                                pValue(coverage.conditionalCoverage()),
                                pValue(coverage.dynamicQuantile()),
                                coverage.breaches() < 2 ? Cell.of("too few breaches") : pValue(coverage.shortfall()),
                                light(coverage.trafficLight())))
                        .toList());
    }

    /** Makes a row for each forecaster, and two columns for each level. */
    private static TextGrid contests(List<Contest> contests, Period period, String model) {
        List<String> header = new ArrayList<>(List.of("on the same " + period.label() + "s"));
        Map<String, List<Cell>> rows = new LinkedHashMap<>();
        for (Contest contest : contests) {
            String level = Text.level(contest.level().probability());
            header.addAll(List.of(
                    level + " breaches",
                    level + " loss over " + contest.strongest().title()));
            BiConsumer<String, Contest.Entry> add =
                    (name, entry) -> rows.computeIfAbsent(name, unused -> new ArrayList<>(List.of(Cell.of(name))))
                            .addAll(List.of(
                                    marked(String.valueOf(entry.breaches()), entry.kupiec()),
                                    Wording.lossRatio(contest.lossOver(contest.strongest(), entry), 3, "")));
            add.accept(model, contest.model());
            contest.rivals().forEach((rival, entry) -> add.accept(rival.title(), entry));
        }
        return new TextGrid(header, List.copyOf(rows.values()));
    }

    /** With several measures, their details are folded away. */
    private void section(String title, Runnable content) {
        if (review.results().measures().size() == 1) {
            content.run();
        } else {
            page.folded(title, content);
        }
    }

    private static Cell light(TrafficLight light) {
        return Cell.of(
                Wording.lowerCase(light),
                switch (light) {
                    case GREEN -> Cell.Tone.GOOD;
                    case YELLOW -> Cell.Tone.WARN;
                    case RED -> Cell.Tone.BAD;
                });
    }

    private static Cell pValue(Evidence evidence) {
        return marked(Wording.pValue(evidence), evidence);
    }

    private static Cell marked(String figure, Evidence evidence) {
        return Cell.of(figure + (evidence.rejects() ? " *" : ""));
    }
}
