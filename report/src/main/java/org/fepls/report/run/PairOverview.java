package org.fepls.report.run;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fepls.avro.Forecast;
import org.fepls.display.Text;
import org.fepls.estimator.Risk;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.report.NoForecast;
import org.fepls.report.output.Cell;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;

/** What the terminal and the report both say first of a pair: a headline, a table of its levels, and notes. */
record PairOverview(List<Assessment> measures, Review review) {
    String pair() {
        return measures.get(0).pair();
    }

    /** Says how much was forecast, or why nothing was. */
    String headline() {
        List<Assessment> forecast = withForecasts();
        if (forecast.isEmpty()) {
            return why(soonest());
        }
        LocalDate latest = forecast.stream()
                .map(one -> latest(one).getDay())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        long alerts =
                forecast.stream().mapToLong(one -> one.results().alertCount()).sum();
        List<String> counts = new ArrayList<>();
        grouped(
                        forecast,
                        one -> Text.count(
                                one.results().outcomeCount(),
                                one.measure().period().label()))
                .forEach((count, names) -> counts.add(count
                        + (counts.isEmpty() ? " forecast" : "")
                        + (review.isOfJumpAlone() ? "" : " for " + names)));
        return String.join(", ", counts) + (review.isOfJumpAlone() ? ", " : "; ") + Text.count(alerts, "alert")
                + ". The latest forecast is for " + latest + ".";
    }

    TextGrid levels() {
        return Wording.byMeasure(
                review,
                List.of(
                        "level",
                        "breaches expected",
                        "seen",
                        "verdict",
                        "latest VaR",
                        "latest ES",
                        "loss over baseline"),
                measure -> measures.stream()
                        .filter(one -> one.measure() == measure)
                        .flatMap(one -> one.levels().stream().map(coverage -> row(one, coverage)))
                        .toList());
    }

    List<String> notes() {
        List<Assessment> forecast = withForecasts();
        List<String> notes = new ArrayList<>();
        if (!forecast.isEmpty()) {
            grouped(
                            measures.stream()
                                    .filter(one ->
                                            one.results().latestForecast().isEmpty())
                                    .toList(),
                            this::why)
                    .forEach((why, names) -> notes.add(names + ": " + why));
        }
        int withdrawn = forecast.stream()
                .mapToInt(one -> one.results().withdrawnAlerts().size())
                .sum();
        if (withdrawn > 0) {
            notes.add("Withdrawn after a bad print: " + Text.count(withdrawn, "alert")
                    + " of these, which --out lists in withdrawals.csv.");
        }
        List<Assessment> leaning = forecast.stream()
                .filter(one -> Text.leansOnPrior(latest(one).getPriorWeight()))
                .toList();
        if (!leaning.isEmpty()) {
            notes.add("With so little history, the bounds of " + names(leaning)
                    + " still lean on a prior from other markets.");
        }
        if (review.hasCalendar()) {
            forecast.stream()
                    .filter(one -> one.measure().period() == Period.HOUR)
                    .findFirst()
                    .map(PairOverview::news)
                    .ifPresent(notes::add);
        }
        return notes;
    }

    /** Tells of each open period that has passed a bound. */
    List<String> warnings() {
        return measures.stream()
                .flatMap(one -> WatchedPeriod.open(one.results()).flatMap(WatchedPeriod::warning).stream())
                .toList();
    }

    private static List<Cell> row(Assessment one, Coverage coverage) {
        Optional<Risk> latest = one.results().latestRisk(coverage.level());
        Move move = one.measure().move();
        return List.of(
                Cell.of(Text.level(coverage.level().probability())),
                Cell.of(Numbers.fixed(coverage.expectedBreaches(), 1)),
                Cell.of(String.valueOf(coverage.breaches())),
                Wording.verdict(coverage.verdict(), one.measure().period()),
                latest.map(risk -> Cell.of(Text.bound(move, risk.valueAtRisk())))
                        .orElse(Wording.NO_LATEST),
                latest.map(risk -> Cell.of(Text.bound(move, risk.expectedShortfall())))
                        .orElse(Wording.NO_LATEST),
                one.contestAt(coverage.level())
                        .map(contest -> Wording.lossRatio(
                                contest.modelLossRatio(), 2, " (p " + Wording.pValue(contest.dieboldMariano()) + ")"))
                        .orElse(Wording.NO_BASELINE));
    }

    private static String news(Assessment hours) {
        List<TrackRecord> tracks = Tracks.of(hours.results().outcomes().stream()
                .filter(hour -> !hour.getEvents().isEmpty())
                .toList());
        if (tracks.isEmpty()) {
            return "No release of the calendar fell in an hour that was forecast. Check its dates, zone and symbols.";
        }
        TrackRecord lowest = tracks.get(0);
        return "In " + Text.count(lowest.days().size(), "hour") + " with a release, "
                + hours.measure().label() + " passed its "
                + Text.level(lowest.level().probability()) + " VaR " + Text.count(lowest.breaches(), "time") + ", with "
                + Numbers.fixed(lowest.expectedBreaches(), 1) + " expected.";
    }

    private List<Assessment> withForecasts() {
        return measures.stream()
                .filter(one -> one.results().latestForecast().isPresent())
                .toList();
    }

    private Assessment soonest() {
        return Collections.min(
                measures, Comparator.comparing(one -> review.rules().minSampleDaysOf(one.measure())));
    }

    private String why(Assessment one) {
        return one.results()
                .status()
                .map(status ->
                        NoForecast.why(status, review.rules(), review.results().days()))
                .orElse("no forecast.");
    }

    private static Forecast latest(Assessment one) {
        return one.results().latestForecast().orElseThrow();
    }

    /** Returns the names of the measures of which the same is said, by what is said. */
    private static Map<String, String> grouped(List<Assessment> measures, Function<Assessment, String> saying) {
        return measures.stream()
                .collect(Collectors.groupingBy(
                        saying,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), PairOverview::names)));
    }

    private static String names(List<Assessment> measures) {
        return measures.stream()
                .map(one -> one.measure().label())
                .collect(Collectors.joining(", "))
                .replaceFirst(", ([^,]*)$", " and $1");
    }
}
