package org.fepls.report.forecast;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fepls.avro.Bound;
import org.fepls.avro.Forecast;
import org.fepls.display.Text;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.Rules;

/** The next forecasts for people: a table for the days, and one for the hours. */
public final class ForecastTables {
    static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE uuuu-MM-dd", Locale.ENGLISH);

    private ForecastTables() {}

    public static String of(NextForecasts next, Rules rules) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        OutlookTables.printOutlooks(next, out);
        if (!next.losses().isEmpty()) {
            LossTable.of(next.losses(), rules.levels()).print(out);
            out.println();
        }
        for (Period period : Period.values()) {
            List<NextPeriod> forecasts = next.periods().stream()
                    .filter(pair -> measure(pair.forecast()).period() == period)
                    .toList();
            if (!forecasts.isEmpty()) {
                List<String> header = new ArrayList<>(List.of("pair", "measure", period.label()));
                rules.levelsOf(measure(forecasts.get(0).forecast()))
                        .forEach(level -> header.add(Text.level(level.probability()) + " VaR (ES)"));
                header.add("");
                TextGrid.of(header, forecasts.stream().map(ForecastTables::row)).print(out);
                out.println();
            }
        }
        OutlookTables.printLonger(next, out);
        return text.toString();
    }

    private static List<String> row(NextPeriod next) {
        Forecast forecast = next.forecast();
        Measure measure = measure(forecast);
        List<String> row = new ArrayList<>(List.of(
                forecast.getPair(),
                measure.label(),
                measure.period() == Period.DAY ? DAY.format(forecast.getDay()) : Text.minute(forecast.getStart())));
        for (Bound bound : forecast.getBounds()) {
            row.add(Text.bound(measure.move(), bound.getValueAtRisk()) + " ("
                    + Text.bound(measure.move(), bound.getExpectedShortfall()) + ")");
        }
        row.add(notes(
                measure == Measure.JUMP ? List.of() : forecast.getEvents(), forecast.getPriorWeight(), next.awaited()));
        return row;
    }

    static String notes(List<String> events, double priorWeight, List<String> awaited) {
        List<String> notes = new ArrayList<>();
        if (!awaited.isEmpty()) {
            notes.add("will change with " + String.join(", ", awaited));
        }
        if (!events.isEmpty()) {
            notes.add("allows for " + Text.firstFew(events));
        }
        if (Text.leansOnPrior(priorWeight)) {
            notes.add("leans on the prior");
        }
        return String.join("; ", notes);
    }

    private static Measure measure(Forecast forecast) {
        return Measure.parse(forecast.getMeasure());
    }
}
