package org.fepls.delivery.internal.source;

import org.fepls.delivery.internal.event.Event;

/**
 * An event as it was read.
 *
 * @param number counts up within a subscription, so that the place in the topics can be kept before it
 */
public record NumberedEvent(long number, Event event) {
    /** Stands for the number of an event that has not come yet. */
    public static final long NONE = Long.MAX_VALUE;

    /** Returns an event that no topic holds, and that therefore holds no place back. */
    public static NumberedEvent unread(Event event) {
        return new NumberedEvent(NONE, event);
    }
}
