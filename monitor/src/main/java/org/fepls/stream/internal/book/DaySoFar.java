package org.fepls.stream.internal.book;

import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** What changes of a book's day from minute to minute. */
final class DaySoFar {
    final DayAlerts alerts = new DayAlerts();

    /** Those of the opening holdings. */
    final Lows openingLows = new Lows();

    /** Those of the book as it was traded. */
    final Lows lows = new Lows();

    final Liveliness liveliness = new Liveliness();

    double openingProfit;
    double profit;

    /** Goes back to the start of a minute, but keeps the alerts. */
    void rewind(BookDay day, long minute, double profitThen) {
        profit = profitThen;
        lows.forgetFrom(minute);
        openingLows.forgetFrom(minute);
        liveliness.forgetUpTo(Math.max(0, day.minuteOf(minute)) - 1);
    }

    void writeTo(StateWriter out) {
        alerts.writeTo(out);
        openingLows.writeTo(out);
        lows.writeTo(out.float64(openingProfit).float64(profit));
        liveliness.writeTo(out);
    }

    static DaySoFar readFrom(StateReader in) {
        DaySoFar soFar = new DaySoFar();
        soFar.alerts.readFrom(in);
        soFar.openingLows.readFrom(in);
        soFar.openingProfit = in.float64();
        soFar.profit = in.float64();
        soFar.lows.readFrom(in);
        soFar.liveliness.readFrom(in);
        return soFar;
    }
}
