package org.fepls.report.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.Bound;
import org.fepls.avro.LossForecast;
import org.fepls.display.BookWords;
import org.fepls.display.Text;
import org.fepls.estimator.Level;
import org.fepls.report.output.TextGrid;

/** The books' next forecasts for people. */
final class LossTable {
    private LossTable() {}

    static TextGrid of(List<NextLoss> books, List<Level> levels) {
        List<String> header = new ArrayList<>(List.of("book", "day"));
        levels.forEach(level -> header.add(Text.level(level.probability()) + " VaR (ES)"));
        header.addAll(List.of("comes from", ""));
        return TextGrid.of(header, books.stream().flatMap(LossTable::rows));
    }

    private static Stream<List<String>> rows(NextLoss book) {
        List<String> held = row(book.forecast().getBook(), book.forecast());
        return book.whatIf() == null ? Stream.of(held) : Stream.of(held, row("  what if", book.whatIf()));
    }

    private static List<String> row(String name, LossForecast forecast) {
        List<String> row = new ArrayList<>(List.of(name, ForecastTables.DAY.format(forecast.getDay())));
        for (Bound bound : forecast.getBounds()) {
            row.add(Text.money(bound.getValueAtRisk()) + " (" + Text.money(bound.getExpectedShortfall()) + ")");
        }
        row.add(BookWords.drivers(forecast.getContributions()));
        row.add(ForecastTables.notes(forecast.getEvents(), forecast.getPriorWeight(), List.of()));
        return row;
    }
}
