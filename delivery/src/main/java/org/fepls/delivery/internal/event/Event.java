package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import org.fepls.display.Mutes;
import org.fepls.display.Target;

/** Something that a watcher is told. */
public sealed interface Event permits LevelEvent, Fault, Roundup, TestMessage {
    /** Returns a name that is the same each time the event is told. */
    String id();

    /** Returns its kind in JSON. */
    String type();

    /** Returns one line for people. */
    String text();

    default ObjectNode json() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", id())
                .put("type", type())
                .put("text", text());
    }

    /** Returns the object as programs know it that ask for no measure. */
    default ObjectNode jumpJson() {
        return json();
    }

    /** Returns a name that it shares with its end: an alert's with its withdrawal, and a fault's with its recovery. */
    default String subject() {
        return id();
    }

    /** Tells whether it is such an end. */
    default boolean isOver() {
        return false;
    }

    /** Returns the pair or the book that it is about, if any. */
    default Optional<Target> target() {
        return Optional.empty();
    }

    default boolean isMutedBy(Mutes mutes, Instant time) {
        return target().flatMap(target -> mutes.until(target, time)).isPresent();
    }
}
