package org.fepls.delivery.internal.service;

import java.time.Duration;

/**
 * What came of one post.
 *
 * @param reason the status and the service's own words, without any secret
 * @param pause how long the service wants to be left alone
 */
public record Reply(Verdict verdict, String reason, Duration pause) {
    /** What the answer means for the events that were posted. */
    public enum Verdict {
        TAKEN,
        /** The fault should pass by itself. */
        DELAYED,
        /** The fault will last. It may lie in the events, or in the URL or the token. */
        REFUSED,
        /** The address must not be called again. */
        GONE
    }

    public boolean isTaken() {
        return verdict == Verdict.TAKEN;
    }
}
