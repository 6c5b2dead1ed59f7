package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.display.AnyBreach;
import org.fepls.display.MoveWords;
import org.fepls.display.Target;

/** A pair's move or a book's loss has passed one level's VaR, or a multiple of it. */
public record Alert(AnyBreach breach, Instant raisedAt) implements LevelEvent {
    private static final Duration BACKFILL_AGE = Duration.ofDays(1);

    @Override
    public String id() {
        return breach.id();
    }

    /** A book's has a type of its own, since programs count on the fields of a {@code breach}. */
    @Override
    public String type() {
        return breach.target().isBook() ? "loss-breach" : "breach";
    }

    @Override
    public String text() {
        return MoveWords.of(List.of(breach)).line();
    }

    @Override
    public Optional<Target> target() {
        return Optional.of(breach.target());
    }

    @Override
    public String alertId() {
        return id();
    }

    @Override
    public double level() {
        return breach.level();
    }

    @Override
    public String measure() {
        return breach.measure();
    }

    @Override
    public boolean isBackfill() {
        return isLongPast(breach.minute(), raisedAt);
    }

    public static boolean isLongPast(Instant minute, Instant writtenAt) {
        return writtenAt.isAfter(minute.plus(BACKFILL_AGE));
    }

    @Override
    public boolean isHighest() {
        return breach.isHighest();
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = LevelEvent.super.json();
        return breach.source() instanceof Breach ofPair
                ? AlertJson.add(ofPair, json)
                : AlertJson.add((LossBreach) breach.source(), json);
    }

    @Override
    public ObjectNode jumpJson() {
        return breach.source() instanceof Breach ofPair ? AlertJson.addAsJump(ofPair, LevelEvent.super.json()) : json();
    }
}
