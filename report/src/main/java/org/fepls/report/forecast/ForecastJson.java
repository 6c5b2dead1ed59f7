package org.fepls.report.forecast;

import java.io.StringWriter;
import org.fepls.avro.Bound;
import org.fepls.avro.Forecast;
import org.fepls.report.output.JsonOutput;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/** The next forecasts for programs. docs/backtest.md lists the keys. */
public final class ForecastJson {
    private ForecastJson() {}

    public static String of(NextForecasts next) {
        StringWriter text = new StringWriter();
        try (JsonOutput json = new JsonOutput(text)) {
            json.array(() -> next.forecasts()
                    .forEach(forecast ->
                            forecast.getBounds().forEach(bound -> json.object(() -> fields(forecast, bound, json)))));
        }
        return text.toString();
    }

    private static void fields(Forecast forecast, Bound bound, JsonOutput json) {
        Period period = Measure.parse(forecast.getMeasure()).period();
        json.key("pair").text(forecast.getPair());
        json.key("measure").text(forecast.getMeasure());
        json.key("day").text(forecast.getDay().toString());
        if (period == Period.HOUR) {
            json.key("hour").text(forecast.getStart().toString());
        }
        json.key("level").number(bound.getLevel());
        json.key("var").number(bound.getValueAtRisk());
        json.key("es").number(bound.getExpectedShortfall());
        json.key("events").array(() -> forecast.getEvents().forEach(json::text));
        json.key("prior_weight").number(forecast.getPriorWeight());
    }
}
