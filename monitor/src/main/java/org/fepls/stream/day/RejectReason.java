package org.fepls.stream.day;

import java.util.Locale;

/** Why a record goes to the rejected topic. */
public enum RejectReason {
    UNDECODABLE,
    TOO_LARGE,
    BAD_SYMBOL,
    TOO_MANY_SYMBOLS,
    NOT_FINITE,
    FUTURE,
    STRAY,
    CLOSED_DAY,
    CONFLICT,
    BAD_HOLDINGS,
    TOO_MANY_BOOKS;

    /** Returns the name in headers and metrics, such as {@code closed-day}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
