package org.fepls.report.run;

import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossOutcome;
import org.fepls.report.output.OutputFolder;
import org.fepls.schemas.internal.book.Books;

/** The tables of the books, which lie in the folder {@code loss}. */
final class BookFiles {
    private static final List<String> ALERT_COLUMNS =
            List.of("book", "day", "level", "minute", "profit", "var", "multiple");

    private BookFiles() {}

    static void write(List<BookResults> books, OutputFolder out) {
        OutputFolder folder = out.resolve(Books.MEASURE);
        folder.writeCsv(
                "forecasts.csv",
                List.of("book", "day", "level", "var", "es", "realized", "breached"),
                books.stream().flatMap(book -> book.outcomes().stream()).flatMap(BookFiles::forecasts));
        folder.writeCsv(
                "alerts.csv",
                ALERT_COLUMNS,
                books.stream().flatMap(book -> book.alerts().stream()).map(BookFiles::alert));
        folder.writeCsv(
                "withdrawals.csv",
                Stream.concat(ALERT_COLUMNS.stream(), Stream.of("taken_back_at"))
                        .toList(),
                books.stream().flatMap(BookFiles::withdrawals));
        folder.writeCsv(
                "contributions.csv",
                List.of("book", "day", "symbol", "exposure", "share"),
                books.stream().flatMap(book -> book.outcomes().stream().flatMap(day -> contributions(book, day))));
    }

    private static Stream<List<?>> forecasts(LossOutcome day) {
        return day.getBounds().stream()
                .map(bound -> List.of(
                        day.getBook(),
                        day.getDay(),
                        bound.getLevel(),
                        bound.getValueAtRisk(),
                        bound.getExpectedShortfall(),
                        day.getRealized(),
                        day.getRealized() > bound.getValueAtRisk()));
    }

    private static List<?> alert(LossBreach alert) {
        return List.of(
                alert.getBook(),
                alert.getDay(),
                alert.getLevel(),
                alert.getMinute(),
                alert.getProfit(),
                alert.getValueAtRisk(),
                alert.getMultiple());
    }

    private static Stream<List<?>> withdrawals(BookResults book) {
        return book.withdrawnAlerts().stream()
                .map(alert -> Stream.concat(alert(alert).stream(), book.withdrawnAt(alert).stream())
                        .toList());
    }

    private static Stream<List<?>> contributions(BookResults book, LossOutcome day) {
        return book.contributions(day).stream()
                .map(part ->
                        List.of(day.getBook(), day.getDay(), part.getSymbol(), part.getExposure(), part.getShare()));
    }
}
