package org.fepls.stream.day;

import org.fepls.stream.internal.Losses;

/** Tells of a symbol's records that go unused, and counts the bars among them. */
final class Discards {
    private final String symbol;
    private final DayListener listener;
    Losses losses = Losses.NONE;

    Discards(String symbol, DayListener listener) {
        this.symbol = symbol;
        this.listener = listener;
    }

    void reject(Arrival arrival, RejectReason reason, String detail) {
        listener.onRejected(arrival, reason, symbol + " at " + arrival.minute() + ": " + detail);
        if (arrival.hasChange()) {
            lose(arrival, "was rejected as " + reason.label() + ": " + detail);
        }
    }

    /** Drops one of two bars for a minute, which is rejected unless it is a repeat. */
    void dropTwin(Arrival bar, double otherValue, RejectReason reason, String detail) {
        if (bar.value() == otherValue) {
            listener.onRepeat();
        } else {
            reject(bar, reason, detail);
        }
    }

    void lose(Arrival bar, String how) {
        losses = new Losses(losses.count() + 1, "the bar of " + bar.minute() + " " + how);
        listener.onLost(losses);
    }
}
