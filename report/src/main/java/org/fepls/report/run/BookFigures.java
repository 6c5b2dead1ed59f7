package org.fepls.report.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.display.BookWords;
import org.fepls.display.Text;
import org.fepls.estimator.Risk;
import org.fepls.report.output.Chart;
import org.fepls.report.output.TextGrid;

/** The chart and the table of holdings in one book's part of the report. */
final class BookFigures {
    private static final int HOLDINGS_SHOWN = 50;

    private BookFigures() {}

    static Chart losses(BookAssessment book) {
        List<LossOutcome> days = book.results().outcomes();
        ToDoubleFunction<LossOutcome> millis =
                day -> (double) Duration.ofDays(day.getDay().toEpochDay()).toMillis();
        ToDoubleFunction<LossOutcome> loss = day -> PairCharts.rounded(day.getRealized());
        List<Chart.Trace> series =
                new ArrayList<>(List.of(Chart.Trace.of("loss", Chart.Kind.POINTS, days, millis, loss)));
        for (Coverage coverage : book.levels()) {
            Function<LossOutcome, Optional<Risk>> risk = day -> Tracks.risk(coverage.level(), day.getBounds());
            series.add(Chart.Trace.of(
                    Text.level(coverage.level().probability()) + " VaR",
                    Chart.Kind.LINE,
                    days.stream().filter(day -> risk.apply(day).isPresent()).toList(),
                    millis,
                    day -> PairCharts.rounded(risk.apply(day).orElseThrow().valueAtRisk())));
        }
        List<LossOutcome> breached = days.stream()
                .filter(day -> day.getRealized() > day.getBounds().get(0).getValueAtRisk())
                .toList();
        series.add(Chart.Trace.of("breach", Chart.Kind.MARKS, breached, millis, loss));
        return new Chart(
                "The day's largest loss against its VaR",
                new Chart.Axis("day", Chart.Scale.DATE),
                new Chart.Axis("money", Chart.Scale.NUMBER),
                series);
    }

    static TextGrid holdings(LossForecast forecast) {
        return TextGrid.of(
                List.of("holdings on " + forecast.getDay(), "exposure", "share of the bound"),
                BookWords.largestFirst(forecast.getContributions()).stream()
                        .limit(HOLDINGS_SHOWN)
                        .map(part -> List.of(part.getSymbol(), Text.money(part.getExposure()), BookWords.share(part))));
    }
}
