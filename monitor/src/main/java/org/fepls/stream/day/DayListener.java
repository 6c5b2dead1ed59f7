package org.fepls.stream.day;

import org.fepls.avro.DailyCurve;
import org.fepls.stream.internal.Losses;
import org.fepls.stream.internal.PathMinute;

/** Hears what becomes of one symbol's records. */
public interface DayListener {
    /** Something that the symbol's pairs need to know. */
    void onEvent(DayEvent event);

    void onCurve(DailyCurve curve);

    void onRejected(Arrival arrival, RejectReason reason, String detail);

    /** The symbol's path has taken a record. Its type is not part of the API. */
    default void onMinute(PathMinute minute) {}

    /** One more bar was rejected, or came too late for its hour. Its type is not part of the API. */
    default void onLost(Losses losses) {}

    /** A record that had been seen before was dropped. */
    default void onRepeat() {}

    /** A return outside the trading hours only moved the time on. */
    default void onOutOfHours() {}
}
