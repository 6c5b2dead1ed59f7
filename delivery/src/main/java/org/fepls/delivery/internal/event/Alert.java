package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.fepls.avro.Breach;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;

/** A move has passed one level's VaR, or a multiple of it. */
public record Alert(Breach breach, Instant raisedAt) implements LevelEvent {
    private static final Duration BACKFILL_AGE = Duration.ofDays(1);

    @Override
    public String id() {
        return breach.getId();
    }

    @Override
    public String type() {
        return "breach";
    }

    @Override
    public String text() {
        return Text.alert(breach);
    }

    @Override
    public Optional<String> pair() {
        return Optional.of(breach.getPair());
    }

    @Override
    public String alertId() {
        return id();
    }

    @Override
    public double level() {
        return breach.getLevel();
    }

    @Override
    public Measure measure() {
        return Measure.parse(breach.getMeasure());
    }

    @Override
    public boolean isBackfill() {
        return isLongPast(breach.getMinute(), raisedAt);
    }

    public static boolean isLongPast(Instant minute, Instant writtenAt) {
        return writtenAt.isAfter(minute.plus(BACKFILL_AGE));
    }

    @Override
    public boolean isHighest() {
        return breach.getLevel() >= breach.getHighestLevel() && breach.getMultiple() >= breach.getHighestMultiple();
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = jumpJson()
                .put("text", text())
                .put("measure", breach.getMeasure())
                .put("multiple", breach.getMultiple())
                .put("highestMultiple", breach.getHighestMultiple())
                .put("start", Objects.toString(breach.getStart(), null))
                .put("end", Objects.toString(breach.getEnd(), null))
                .put("previousDay", Objects.toString(breach.getPreviousDay(), null))
                .put("priorWeight", breach.getPriorWeight());
        breach.getEvents().forEach(json.putArray("events")::add);
        return json;
    }

    @Override
    public ObjectNode jumpJson() {
        return LevelEvent.super
                .json()
                .put("text", textInLogReturns())
                .put("pair", breach.getPair())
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
    private String textInLogReturns() {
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
