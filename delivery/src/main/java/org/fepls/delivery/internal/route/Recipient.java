package org.fepls.delivery.internal.route;

import org.fepls.delivery.internal.source.NumberedEvent;

/** Takes a route's events, and deals with them in its own time. */
public interface Recipient {
    void accept(NumberedEvent arrival);

    /** Does what is due, with at most one post, and tells whether more is due at once. */
    boolean work(Reading reading);

    /** Returns the number of the oldest event that must not be lost, or {@link NumberedEvent#NONE}. */
    long firstUnhandled();

    /** Tells whether it should be given no more for now. */
    default boolean isFull() {
        return false;
    }

    /** Tells whether events have been waiting for longer than they should. */
    default boolean isBehind() {
        return false;
    }

    /** Returns a recipient that gives everything to the other first, but keeps its own place. */
    default Recipient after(Recipient other) {
        Recipient own = this;
        return new Recipient() {
            @Override
            public void accept(NumberedEvent arrival) {
                other.accept(arrival);
                own.accept(arrival);
            }

            @Override
            public boolean work(Reading reading) {
                other.work(reading);
                return own.work(reading);
            }

            @Override
            public long firstUnhandled() {
                return own.firstUnhandled();
            }

            @Override
            public boolean isFull() {
                return own.isFull();
            }

            @Override
            public boolean isBehind() {
                return own.isBehind();
            }
        };
    }
}
