package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fepls.avro.Withdrawal;
import org.fepls.display.Target;
import org.fepls.display.Text;
import org.jspecify.annotations.Nullable;

/**
 * One alert came from a bad print, and no longer stands.
 *
 * @param alert null if it lies before the place where reading began
 */
public record Withdrawn(
        Withdrawal withdrawal, String alertId, @Nullable Alert alert, boolean isBackfill) implements LevelEvent {
    /** What the withdrawals of one bad print share, whatever their measures and levels. */
    public record Print(Target target, Instant takenBackAt) {}

    public Print print() {
        return new Print(Target.of(withdrawal), withdrawal.getTakenBackAt());
    }

    /** Returns the one line for what one bad print has withdrawn. */
    static String line(List<Withdrawn> print) {
        Withdrawal first = Collections.min(
                print.stream().map(Withdrawn::withdrawal).toList(), Comparator.comparing(Withdrawal::getMinute));
        String measures = print.stream()
                .map(Withdrawn::measure)
                .distinct()
                .sorted(Comparator.comparingInt(MeasureChoice.LABELS::indexOf))
                .collect(Collectors.joining(", "));
        return Text.plain(Text.minute(first.getTakenBackAt()) + "  " + first.getPair() + "  withdrawn: the alert of "
                + Text.minute(first.getMinute()) + " (" + measures + ") came from a bad print"
                + (Target.of(first).isBook() ? " of " + first.getSymbol() : ""));
    }

    @Override
    public String id() {
        return alertId + "/withdrawn";
    }

    @Override
    public String type() {
        return "withdrawn";
    }

    @Override
    public String text() {
        return line(List.of(this));
    }

    @Override
    public Optional<Target> target() {
        return Optional.of(Target.of(withdrawal));
    }

    @Override
    public String subject() {
        return alertId;
    }

    @Override
    public boolean isOver() {
        return true;
    }

    @Override
    public String measure() {
        return withdrawal.getMeasure();
    }

    /** An alert that was not seen may have been posted. */
    @Override
    public boolean isHighest() {
        return alert == null || alert.isHighest();
    }

    @Override
    public double level() {
        return AlertId.parse(alertId).level();
    }

    @Override
    public ObjectNode json() {
        return LevelEvent.super
                .json()
                .put(Target.of(withdrawal).kind().label(), withdrawal.getPair())
                .put("symbol", withdrawal.getSymbol())
                .put("measure", measure())
                .put("alertId", alertId)
                .put("takenBackAt", withdrawal.getTakenBackAt().toString());
    }
}
