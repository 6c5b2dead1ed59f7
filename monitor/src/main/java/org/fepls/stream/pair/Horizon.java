package org.fepls.stream.pair;

import java.util.Optional;
import org.fepls.estimator.Curve;
import org.fepls.stream.day.DayEvent;

/** A measure's model, read at a moment within its period. Doing so changes nothing that a forecast depends on. */
interface Horizon {
    /** Hears of a usable period of the response that has closed for good, without its bad prints. */
    default void close(DayEvent.Closed period) {}

    /** Returns what {@link #outlook} needs of the response's own past, which may have moved on by then. */
    Curve note(String response, DayEvent.Moment moment);

    /** Bounds the move from the moment on, while its period is being watched. */
    Optional<PeriodForecast> outlook(
            String response, DayEvent.Moment moment, Curve noted, TargetPeriod period, PeriodForecast forecast);
}
