package org.fepls.delivery.internal.route;

import org.fepls.delivery.internal.source.NumberedEvent;

/** Takes a route's events, and deals with them in its own time. */
public interface Recipient {
    void accept(NumberedEvent arrival);

    /** Does what is due, with at most one post, and tells whether more is due at once. */
    default boolean work(Reading reading) {
        return false;
    }

    /** Returns the number of the oldest event that must not be lost, or {@link NumberedEvent#NONE}. */
    default long firstUnhandled() {
        return NumberedEvent.NONE;
    }

    /** Tells whether it should be given no more for now. */
    default boolean isFull() {
        return false;
    }

    /** Tells whether events have been waiting for longer than they should. */
    default boolean isBehind() {
        return false;
    }
}
