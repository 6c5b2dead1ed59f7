package org.fepls.stream;

import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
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

    /** The bounds of a pair or a book from the present moment on. */
    default void onOutlook(Outlook outlook) {}

    /** A minute was refused, and has changed nothing. */
    default void onRejected(RejectReason reason, String detail) {}

    /** A book's loss has passed a value at risk. */
    default void onLossAlert(LossBreach alert) {}

    /** A book's day has opened, or it has traded, with these bounds. */
    default void onLossForecast(LossForecast forecast) {}

    /** A book's day that was forecast has closed. */
    default void onLossOutcome(LossOutcome outcome) {}
}
