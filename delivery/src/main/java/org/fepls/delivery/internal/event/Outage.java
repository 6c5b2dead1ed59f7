package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import org.fepls.avro.BookStatus;
import org.fepls.avro.PairStatus;
import org.fepls.display.BookWords;
import org.fepls.display.Target;
import org.fepls.display.Text;
import org.fepls.health.HeldPairs;

/**
 * Alerts cannot come, for another reason than a stall, or can again.
 *
 * @param target the pair or the book that it concerns, if not all
 * @param cause a word for its kind, such as {@code stopped}
 * @param words what people should know
 */
public record Outage(Optional<Target> target, String cause, Instant at, String words, boolean isOver) implements Fault {
    private static final String LOST_MINUTES = "lost-minutes";

    public static Outage ofAll(String cause, Instant at, String words) {
        return new Outage(Optional.empty(), cause, at, words, false);
    }

    public static Outage of(HeldPairs.Held held) {
        return new Outage(Optional.of(Target.pair(held.pair())), "held", held.since(), held.text(), false);
    }

    static Outage ofWaiting(BookStatus status, Instant since) {
        String words = status.getBook() + "  is held up: it waits for the first prices of " + BookWords.awaited(status)
                + ". Check the spelling and the feed.";
        return new Outage(Optional.of(Target.book(status.getBook())), "no-prices", since, words, false);
    }

    static Outage ofLostMinutes(PairStatus status, long count, Instant at) {
        String words = status.getPair() + "  lost " + Text.count(count, "minute")
                + ", which no alert can come from. The latest: " + status.getLastLoss();
        return new Outage(Optional.of(Target.pair(status.getPair())), LOST_MINUTES, at, words, false);
    }

    /** Unlike the others, such an outage is told again while it lasts, with the latest count. */
    public boolean isOfLostMinutes() {
        return cause.equals(LOST_MINUTES);
    }

    public Outage endedAt(Instant end) {
        String whose = target.map(one -> " for " + one.name()).orElse("");
        return new Outage(
                target, cause, end, "All clear" + whose + ": the trouble of " + Text.minute(at) + " is over.", true);
    }

    @Override
    public String id() {
        return subject() + (isOver ? "/over/" : "/") + at;
    }

    @Override
    public String type() {
        return isOver ? "outage-over" : "outage";
    }

    @Override
    public String text() {
        return Text.plain(Text.minute(at) + "  " + words);
    }

    @Override
    public String subject() {
        return target.map(Target::name).orElse("outage") + "/" + cause;
    }

    @Override
    public ObjectNode json() {
        return Fault.super
                .json()
                .put(
                        target.map(Target::kind).orElse(Target.Kind.PAIR).label(),
                        target.map(Target::name).orElse(null))
                .put("cause", cause)
                .put("at", at.toString());
    }
}
