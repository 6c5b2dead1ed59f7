package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.display.Text;
import org.fepls.schemas.internal.book.Books;

/** Adds an alert's own fields to those that every event has. */
final class AlertJson {
    private AlertJson() {}

    static ObjectNode add(Breach breach, ObjectNode json) {
        addFieldsOfJump(breach, json)
                .put("measure", breach.getMeasure())
                .put("multiple", breach.getMultiple())
                .put("highestMultiple", breach.getHighestMultiple())
                .put("start", Objects.toString(breach.getStart(), null))
                .put("end", Objects.toString(breach.getEnd(), null))
                .put("previousDay", Objects.toString(breach.getPreviousDay(), null))
                .put("priorWeight", breach.getPriorWeight())
                .put("topLevel", breach.getTopLevel())
                .put("usualDay", breach.getUsualDay())
                .put("price", breach.getPrice());
        json.put("likelySplit", breach.getLikelySplit());
        breach.getEvents().forEach(json.putArray("events")::add);
        return json;
    }

    static ObjectNode add(LossBreach breach, ObjectNode json) {
        json.put("book", breach.getBook())
                .put("measure", Books.MEASURE)
                .put("day", breach.getDay().toString())
                .put("start", breach.getStart().toString())
                .put("end", breach.getEnd().toString())
                .put("previousDay", Objects.toString(breach.getPreviousDay(), null))
                .put("level", breach.getLevel())
                .put("highestLevel", breach.getHighestLevel())
                .put("multiple", breach.getMultiple())
                .put("highestMultiple", breach.getHighestMultiple())
                .put("minute", breach.getMinute().toString())
                .put("profit", breach.getProfit())
                .put("valueAtRisk", breach.getValueAtRisk())
                .put("expectedShortfall", breach.getExpectedShortfall())
                .put("priorWeight", breach.getPriorWeight())
                .put("topLevel", breach.getTopLevel())
                .put("usualDay", breach.getUsualDay())
                .put("receivedAt", breach.getReceivedAt().toString());
        ArrayNode profits = json.putArray("profits");
        breach.getProfits()
                .forEach(part ->
                        profits.addObject().put("symbol", part.getSymbol()).put("profit", part.getProfit()));
        ArrayNode stale = json.putArray("stale");
        breach.getStale()
                .forEach(price -> stale.addObject()
                        .put("symbol", price.getSymbol())
                        .put("minute", price.getMinute().toString()));
        breach.getLikelySplits().forEach(json.putArray("likelySplits")::add);
        breach.getProblems().forEach(json.putArray("problems")::add);
        return json;
    }

    /** Gives the form that programs know which ask for no measure. */
    static ObjectNode addAsJump(Breach breach, ObjectNode json) {
        return addFieldsOfJump(breach, json).put("text", textInLogReturns(breach));
    }

    private static ObjectNode addFieldsOfJump(Breach breach, ObjectNode json) {
        return json.put("pair", breach.getPair())
                .put("symbol", breach.getSymbol())
                .put("day", breach.getDay().toString())
                .put("level", breach.getLevel())
                .put("highestLevel", breach.getHighestLevel())
                .put("minute", breach.getMinute().toString())
                .put("logReturn", breach.getLogReturn())
                .put("valueAtRisk", breach.getValueAtRisk())
                .put("expectedShortfall", breach.getExpectedShortfall())
                .put("model", breach.getModel())
                .put("receivedAt", breach.getReceivedAt().toString());
    }

    /** Programs may compare or parse this text, so it stays as release 0.1.0 wrote it. */
    private static String textInLogReturns(Breach breach) {
        double size = Math.abs(breach.getLogReturn());
        DoubleFunction<String> shown = Text.percent(size).equals(Text.percent(breach.getValueAtRisk()))
                ? value -> String.format(Locale.ROOT, "%.4f%%", 100 * value)
                : Text::percent;
        return Text.plain(Text.minute(breach.getMinute()) + "  " + breach.getPair() + "  "
                + (breach.getLogReturn() < 0 ? "fell " : "rose ") + shown.apply(size)
                + " in a minute, past its " + Text.level(breach.getLevel()) + " VaR of "
                + shown.apply(breach.getValueAtRisk()));
    }
}
