package org.fepls.health;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.fepls.schemas.internal.health.InputLoss;

/**
 * One reason why a quiet alert topic does not mean a calm market.
 *
 * @param since when it was first seen, which stays the same while it lasts
 * @param text a sentence or two for people, with the remedy
 */
public record Blindness(Cause cause, Instant since, String text) {
    /** A loss is over as soon as it is found, so it is shown for long enough that someone sees it. */
    private static final Duration LOSS_SHOWN_FOR = Duration.ofHours(1);

    /** Returns what to tell people, unless the loss is old news. */
    public static Optional<Blindness> of(InputLoss loss, Instant now) {
        return now.isBefore(loss.foundAt().plus(LOSS_SHOWN_FOR))
                ? Optional.of(new Blindness(Cause.INPUT_DELETED, loss.foundAt(), loss.text()))
                : Optional.empty();
    }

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
