package org.fepls.stream.internal.book;

import java.util.List;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.day.RestOfDay;
import org.fepls.estimator.internal.day.StepVariance;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** How much a book's profit has moved today, against what was forecast for the holdings that it had at each minute. */
final class Liveliness {
    private int watchedFromMinute;
    private StepVariance variance = StepVariance.NONE;

    /** Takes the change in the profit at a minute of the day. */
    void see(int minute, double change, BookForecast forecast, BookRules rules) {
        if (forecast.hasBounds()) {
            double volatility = RestOfDay.volatilityBehind(
                    forecast.risks().get(0), rules.model().fall().prior());
            variance = variance.after(minute, change / volatility);
        } else {
            forgetUpTo(minute);
        }
    }

    void forgetUpTo(int minute) {
        watchedFromMinute = minute + 1;
        variance = StepVariance.NONE;
    }

    List<Risk> restOfDay(BookForecast forecast, int minute) {
        return RestOfDay.of(forecast.profile(), watchedFromMinute, minute).risks(forecast.risks(), variance.total());
    }

    void writeTo(StateWriter out) {
        out.int32(watchedFromMinute)
                .int32(variance.step())
                .float64(variance.change())
                .float64(variance.earlier());
    }

    void readFrom(StateReader in) {
        watchedFromMinute = in.int32();
        variance = new StepVariance(in.int32(), in.float64(), in.float64());
    }
}
