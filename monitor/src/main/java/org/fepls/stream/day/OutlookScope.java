package org.fepls.stream.day;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** For which minutes outlooks are made. */
public enum OutlookScope {
    OFF,

    /** Those that come in as they happen, so that history costs nothing. */
    LIVE,

    ALL;

    /** An outlook is made at each multiple of so many minutes. */
    public static final int EVERY_MINUTES = 5;

    /** Leaves room for quotes that are sold with a delay. */
    private static final long LIVE_SECONDS = Duration.ofMinutes(30).toSeconds();

    public static OutlookScope parse(String text) {
        for (OutlookScope scope : values()) {
            if (scope.name().toLowerCase(Locale.ROOT).equals(text)) {
                return scope;
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not one of live, all and off");
    }

    /** Tells whether a moment gets an outlook, given when the record that led up to it was received. */
    public boolean covers(Instant moment, Instant receivedAt) {
        return this == ALL || (this == LIVE && receivedAt.getEpochSecond() - moment.getEpochSecond() <= LIVE_SECONDS);
    }
}
