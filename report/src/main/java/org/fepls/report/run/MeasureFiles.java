package org.fepls.report.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.Breach;
import org.fepls.avro.Outcome;
import org.fepls.report.output.OutputFolder;
import org.fepls.schemas.Measure;

/**
 * The tables of one measure. Those of {@code jump} lie in the folder itself, and each other's in a folder of its name.
 *
 * @param hasCalendar whether alerts get a column for their scheduled news
 */
record MeasureFiles(Measure measure, boolean hasCalendar) {
    void write(List<PairResults> pairs, OutputFolder out) {
        OutputFolder folder = measure == Measure.JUMP ? out : out.resolve(measure.label());
        folder.writeCsv(
                "forecasts.csv",
                List.of("pair", measure.period().label(), "level", "k", "score", "var", "es", "realized", "breached"),
                pairs.stream().flatMap(pair -> pair.outcomes().stream()).flatMap(this::rows));
        List<String> alertColumns = extended(
                List.of("pair", measure.period().label(), "level", "minute", "log_return", "var"),
                "events",
                "multiple");
        folder.writeCsv(
                "alerts.csv",
                alertColumns,
                pairs.stream().flatMap(pair -> pair.alerts().stream()).map(this::row));
        folder.writeCsv(
                "withdrawals.csv",
                Stream.concat(alertColumns.stream(), Stream.of("taken_back_at")).toList(),
                pairs.stream().flatMap(this::withdrawnRows));
    }

    private Stream<List<?>> withdrawnRows(PairResults pair) {
        return pair.withdrawnAlerts().stream()
                .map(alert -> Stream.concat(row(alert).stream(), pair.withdrawnAt(alert).stream())
                        .toList());
    }

    private Stream<List<?>> rows(Outcome outcome) {
        String period = measure.period().nameOf(outcome.getDay(), outcome.getStart());
        return outcome.getBounds().stream()
                .map(bound -> List.of(
                        outcome.getPair(),
                        period,
                        bound.getLevel(),
                        outcome.getK(),
                        outcome.getScore(),
                        bound.getValueAtRisk(),
                        bound.getExpectedShortfall(),
                        outcome.getRealized(),
                        outcome.getRealized() > bound.getValueAtRisk()));
    }

    private List<?> row(Breach alert) {
        List<Object> cells = List.of(
                alert.getPair(),
                measure.period().nameOf(alert.getDay(), alert.getStart()),
                alert.getLevel(),
                alert.getMinute(),
                alert.getLogReturn(),
                alert.getValueAtRisk());
        return extended(cells, String.join("; ", alert.getEvents()), alert.getMultiple());
    }

    /** Adds the cells that the alerts of {@code jump} do not have. */
    private <T> List<T> extended(List<T> cells, T events, T multiple) {
        List<T> all = new ArrayList<>(cells);
        if (measure != Measure.JUMP) {
            all.addAll(hasCalendar ? List.of(events, multiple) : List.of(multiple));
        }
        return all;
    }
}
