package org.fepls.health;

import java.time.Instant;
import java.util.Locale;

/**
 * One reason why a quiet alert topic does not mean a calm market.
 *
 * @param since when it was first seen, which stays the same while it lasts
 * @param text a sentence or two for people, with the remedy
 */
public record Blindness(Cause cause, Instant since, String text) {

    /** The kinds, the gravest first. */
    public enum Cause {
        NO_BROKER,
        /** No instance of the app is in its consumer group. */
        STOPPED,
        /** An open transaction keeps the app from the records behind it. */
        BLOCKED,
        BEHIND,
        INPUT_DELETED,
        /** The account may not look. */
        UNKNOWN;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Tells whether the monitor is known to be blind, or out of reach. */
        public boolean isAlarm() {
            return this != UNKNOWN;
        }
    }
}
