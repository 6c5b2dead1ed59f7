package org.fepls.stream.day;

import java.time.Instant;
import java.util.Locale;

/** For which minutes outlooks are made. */
@FunctionalInterface
public interface OutlookScope {
    /** An outlook is made at each multiple of so many minutes. */
    int EVERY_MINUTES = 5;

    OutlookScope OFF = (moment, receivedAt) -> false;

    /** Those that come in within half an hour, which leaves room for quotes that are sold with a delay. */
    OutlookScope LIVE = (moment, receivedAt) -> receivedAt.getEpochSecond() - moment.getEpochSecond() <= 30 * 60;

    OutlookScope ALL = (moment, receivedAt) -> true;

    /** Tells whether a moment gets an outlook, given when the record that led up to it was received. */
    boolean covers(Instant moment, Instant receivedAt);

    static OutlookScope parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "live" -> LIVE;
            case "all" -> ALL;
            case "off" -> OFF;
            default -> throw new IllegalArgumentException("outlooks must be live, all or off, but is '" + text + "'");
        };
    }
}
