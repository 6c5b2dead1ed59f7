package org.fepls.report.run;

import java.util.ArrayList;
import java.util.List;
import org.fepls.avro.LossOutcome;
import org.fepls.display.BookWords;
import org.fepls.display.Text;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.baseline.LossBaseline;
import org.fepls.report.output.Cell;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Period;

/** What the terminal and the report both say of one book. */
record BookOverview(BookAssessment book) {

    String name() {
        return book.results().book();
    }

    String headline() {
        BookResults results = book.results();
        List<LossOutcome> days = results.outcomes();
        if (days.isEmpty()) {
            return results.latestForecast().isPresent()
                    ? "forecast, but no day has closed since."
                    : results.status().map(BookWords::noForecast).orElse("no forecast.");
        }
        return "the loss was forecast on " + Text.count(days.size(), "day") + ", from "
                + days.get(0).getDay() + " to " + days.get(days.size() - 1).getDay() + ", with "
                + Text.count(results.alerts().size(), "alert") + ".";
    }

    TextGrid levels() {
        return new TextGrid(
                List.of(
                        "level",
                        "breaches",
                        "expected",
                        "verdict",
                        "loss over filtered",
                        "historical",
                        "normal",
                        "latest VaR (ES)"),
                book.levels().stream().map(this::row).toList());
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        book.results().latestForecast().ifPresent(latest -> {
            notes.add("The bound of " + latest.getDay() + " comes from " + BookWords.drivers(latest.getContributions())
                    + ".");
            if (Text.leansOnPrior(latest.getPriorWeight())) {
                notes.add("It leans on the prior, because the history is short.");
            }
        });
        int withdrawn = book.results().withdrawnAlerts().size();
        if (withdrawn > 0) {
            notes.add("Withdrawn after a bad print: " + Text.count(withdrawn, "alert") + ".");
        }
        List<LossOutcome> partial = book.results().outcomes().stream()
                .filter(day -> !day.getProblems().isEmpty())
                .toList();
        if (!partial.isEmpty()) {
            LossOutcome last = partial.get(partial.size() - 1);
            notes.add("Some holdings were left out on " + Text.count(partial.size(), "day") + ", last on "
                    + last.getDay() + ":");
            notes.addAll(BookWords.fewOf(last.getProblems()));
        }
        book.results().status().ifPresent(status -> notes.addAll(BookWords.fewOf(BookWords.endedPrices(status))));
        return notes;
    }

    /** Tells of the open day if it has passed a bound. */
    List<String> warnings() {
        return WatchedPeriod.open(book.results()).flatMap(WatchedPeriod::warning).stream()
                .toList();
    }

    private List<Cell> row(Coverage coverage) {
        Level level = coverage.level();
        List<Cell> row = new ArrayList<>(List.of(
                Cell.of(Text.level(level.probability())),
                Cell.of(String.valueOf(coverage.breaches())),
                Cell.of(Numbers.fixed(coverage.expectedBreaches(), 1)),
                Wording.verdict(coverage.verdict(), Period.DAY)));
        for (LossBaseline baseline : LossBaseline.values()) {
            row.add(book.contestAt(level)
                    .map(contest -> Wording.lossRatio(contest.lossOver(Rival.of(baseline), contest.model()), 2, ""))
                    .orElse(Wording.NO_BASELINE));
        }
        row.add(book.results()
                .latestForecast()
                .flatMap(latest -> Tracks.risk(level, latest.getBounds()))
                .map(risk ->
                        Cell.of(Text.money(risk.valueAtRisk()) + " (" + Text.money(risk.expectedShortfall()) + ")"))
                .orElse(Wording.NO_LATEST));
        return row;
    }
}
