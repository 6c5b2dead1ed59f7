package org.fepls.report.forecast;

import java.io.StringWriter;
import java.util.stream.IntStream;
import org.fepls.avro.Bound;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossForecast;
import org.fepls.report.output.JsonOutput;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.book.Books;

/** The next forecasts for programs. docs/backtest.md lists the keys. */
public final class ForecastJson {
    private ForecastJson() {}

    public static String of(NextForecasts next) {
        StringWriter text = new StringWriter();
        try (JsonOutput json = new JsonOutput(text)) {
            json.array(() -> {
                next.forecasts()
                        .forEach(forecast -> forecast.getBounds()
                                .forEach(bound -> json.object(() -> fields(forecast, bound, json))));
                next.losses()
                        .forEach(book -> IntStream.range(
                                        0, book.forecast().getBounds().size())
                                .forEach(levelIndex -> json.object(() -> fields(book, levelIndex, json))));
            });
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

    private static void fields(NextLoss book, int levelIndex, JsonOutput json) {
        LossForecast forecast = book.forecast();
        LossForecast whatIf = book.whatIf();
        json.key("book").text(forecast.getBook());
        json.key("measure").text(Books.MEASURE);
        json.key("day").text(forecast.getDay().toString());
        json.key("level").number(forecast.getBounds().get(levelIndex).getLevel());
        figures(forecast, levelIndex, json);
        if (whatIf != null) {
            json.key("what_if").object(() -> figures(whatIf, levelIndex, json));
        }
    }

    private static void figures(LossForecast forecast, int levelIndex, JsonOutput json) {
        json.key("var").number(forecast.getBounds().get(levelIndex).getValueAtRisk());
        json.key("es").number(forecast.getBounds().get(levelIndex).getExpectedShortfall());
        json.key("contributions")
                .array(() -> forecast.getContributions()
                        .forEach(part -> json.object(() -> {
                            json.key("symbol").text(part.getSymbol());
                            json.key("exposure").number(part.getExposure());
                            json.key("share").number(part.getShare());
                        })));
        json.key("events").array(() -> forecast.getEvents().forEach(json::text));
        json.key("prior_weight").number(forecast.getPriorWeight());
        json.key("problems").array(() -> forecast.getProblems().forEach(json::text));
    }
}
