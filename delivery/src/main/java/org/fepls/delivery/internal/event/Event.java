package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.fepls.display.Target;

/** Something that a watcher is told. */
public sealed interface Event permits LevelEvent, Fault, TestMessage {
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

    /** Returns the pair or the book that it is about, if any. */
    default Optional<Target> target() {
        return Optional.empty();
    }
}
