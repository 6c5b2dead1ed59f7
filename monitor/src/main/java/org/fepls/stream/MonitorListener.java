package org.fepls.stream;

import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.Outcome;
import org.fepls.avro.Withdrawal;
import org.fepls.stream.day.RejectReason;

/** Hears the results of a {@link Monitor}, on the thread that gave it the minute. Each names its pair and measure. */
@FunctionalInterface
public interface MonitorListener {
    /** A move has passed a value at risk. */
    void onAlert(Breach alert);

    /** Alerts came from a bad print, and no longer stand. Their levels can be passed again. */
    default void onWithdrawal(Withdrawal withdrawal) {}

    /** A period has opened, with these bounds. */
    default void onForecast(Forecast forecast) {}

    /** A period that was forecast has closed. */
    default void onOutcome(Outcome outcome) {}

    /** A minute was refused, and has changed nothing. */
    default void onRejected(RejectReason reason, String detail) {}
}
