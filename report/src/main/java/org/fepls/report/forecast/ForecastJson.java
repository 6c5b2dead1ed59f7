package org.fepls.report.forecast;

import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.fepls.avro.Bound;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossForecast;
import org.fepls.avro.Outlook;
import org.fepls.report.output.JsonOutput;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/** The next forecasts for programs. docs/backtest.md lists the keys. */
public final class ForecastJson {
    private ForecastJson() {}

    public static String of(NextForecasts next) {
        StringWriter text = new StringWriter();
        try (JsonOutput json = new JsonOutput(text)) {
            json.array(() -> {
                next.periods()
                        .forEach(pair -> IntStream.range(
                                        0, pair.forecast().getBounds().size())
                                .forEach(levelIndex -> json.object(() -> fields(pair, levelIndex, json))));
                next.losses()
                        .forEach(book -> IntStream.range(
                                        0, book.forecast().getBounds().size())
                                .forEach(levelIndex -> json.object(() -> fields(book, levelIndex, json))));
            });
        }
        return text.toString();
    }

    private static void fields(NextPeriod next, int levelIndex, JsonOutput json) {
        Forecast forecast = next.forecast();
        Bound bound = forecast.getBounds().get(levelIndex);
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
        json.key("will_change_with").array(() -> next.awaited().forEach(json::text));
        otherHorizons(next.outlook(), next.longer(), levelIndex, json);
    }

    private static void fields(NextLoss book, int levelIndex, JsonOutput json) {
        LossForecast forecast = book.forecast();
        LossForecast whatIf = book.whatIf();
        json.key("book").text(forecast.getBook());
        json.key("measure").text(Books.MEASURE);
        json.key("day").text(forecast.getDay().toString());
        json.key("level").number(forecast.getBounds().get(levelIndex).getLevel());
        figures(forecast, levelIndex, json);
        otherHorizons(book.outlook(), book.longer(), levelIndex, json);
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

    /** They lie within the level's object, so that a program which reads each object as a next period still can. */
    private static void otherHorizons(
            @Nullable Outlook outlook, List<LongerBound> longer, int levelIndex, JsonOutput json) {
        if (outlook != null) {
            json.key("outlook").object(() -> fields(outlook, outlook.getBounds().get(levelIndex), json));
        }
        if (!longer.isEmpty()) {
            json.key("longer").object(() -> fields(longer.get(levelIndex), json));
        }
    }

    private static void fields(Outlook outlook, Bound bound, JsonOutput json) {
        json.key("horizon").text(outlook.getHorizon());
        json.key("from").text(outlook.getFrom().toString());
        json.key("until").text(outlook.getUntil().toString());
        json.key("var").number(bound.getValueAtRisk());
        json.key("es").number(bound.getExpectedShortfall());
        OutlookTables.priceAt(outlook, bound)
                .ifPresent(price -> json.key("var_price").number(price));
    }

    private static void fields(LongerBound longer, JsonOutput json) {
        json.key("days").count(longer.days());
        json.key("var").number(longer.bound().getValueAtRisk());
        json.key("es").number(longer.bound().getExpectedShortfall());
        json.key("spans").count(longer.spans());
        json.key("passed").count(longer.passed());
    }
}
