package org.fepls.stream.pair;

import org.fepls.estimator.Curve;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.jspecify.annotations.Nullable;

/**
 * A model at work for one measure of one pair, with its sample. All that it changes is in the store when a method
 * returns, and its results depend on the calls alone: not on restarts, nor on the order in which the covariates'
 * {@link #features} are asked for between the response's periods.
 */
interface Forecaster {
    /** Returns what is kept of a covariate's usable period. They come in that symbol's order, and a provisional one changes nothing. */
    Curve features(String symbol, DayEvent.Closed period);

    /** Returns what {@link #learn} needs to know of a usable period of the response. It changes nothing. */
    Curve response(DayEvent.Closed period);

    /** Hears that the pair has come to a period of the response, before it is asked whether it is warm. */
    default void reach(Session period) {}

    /** Returns the count of days in the sample. */
    int sampleSize();

    /** Returns the count that the first forecast needs. */
    int sampleNeeded();

    default boolean isWarm() {
        return sampleSize() >= sampleNeeded();
    }

    /** Forecasts a period once warm, and publishes any new direction. */
    PeriodForecast forecast(TargetPeriod target);

    /** Learns from a usable period that has closed, and from its forecast if it had one. */
    void learn(TargetPeriod target, @Nullable PeriodForecast forecast, ResponsePeriod.Result result);

    /** Gives back the memory that it took from the budget. */
    default void release() {}
}
