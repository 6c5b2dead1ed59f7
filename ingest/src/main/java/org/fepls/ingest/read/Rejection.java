package org.fepls.ingest.read;

import java.util.Locale;

/** Why a record goes to the rejected topic. */
public enum Rejection {
    UNDECODABLE,
    BAD_SYMBOL,
    BAD_TIME,
    BAD_PRICE,
    COARSE,
    FUTURE,
    LATE,
    TOO_MANY_SYMBOLS;

    /** Returns the name in headers and metrics, such as {@code bad-price}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
