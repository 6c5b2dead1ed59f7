package org.fepls.stream.day;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;

/**
 * Tells the pairs where a symbol's path stands at every fifth minute. That is known as soon as the bar before it is in
 * or, if there is no such bar, when the symbol's time gets past it.
 */
final class Moments {
    private static final long STEP_SECONDS = 60L * OutlookScope.EVERY_MINUTES;
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration HOUR = Duration.ofHours(1);

    private final PricePath path;
    private final TradingHours hours;
    private final DayListener listener;
    private final OutlookScope scope;
    private final boolean tellsOfDays;
    private final boolean tellsOfHours;

    /** The latest bar's close. It is not stored, so no bound may depend on it. */
    private double price = Double.NaN;

    Moments(DayRules rules, PricePath path, DayListener listener) {
        this.path = path;
        this.listener = listener;
        hours = rules.hours();
        scope = rules.outlooks();
        tellsOfDays =
                rules.measures().contains(Measure.FALL) || rules.measures().contains(Measure.RISE);
        tellsOfHours =
                rules.measures().contains(Measure.HOUR_FALL) || rules.measures().contains(Measure.HOUR_RISE);
    }

    /** Makes up for the moments that the record skips, as far as their hour has yet to end. */
    void beforeMoving(Arrival arrival) {
        if (!scope.covers(arrival.minute(), arrival.receivedAt()) || !path.isOpened()) {
            return;
        }
        Instant told = hasBarAt(path.time()) ? path.time().plus(MINUTE) : path.time();
        Instant hourBefore = arrival.minute().minus(HOUR);
        for (Instant from = latestMomentBy(told.isAfter(hourBefore) ? told : hourBefore)
                        .plusSeconds(STEP_SECONDS);
                !from.isAfter(arrival.minute());
                from = from.plusSeconds(STEP_SECONDS)) {
            if (scope.covers(from, arrival.receivedAt()) && (arrival.hasChange() || isTrading(from))) {
                tell(from);
            }
        }
    }

    /** A day has its bounds only once it has opened, so its first moment is told with its first bar. */
    void beforeAdding(Arrival bar) {
        if (!path.day().hasBars() && path.isOpened() && scope.covers(bar.minute(), bar.receivedAt())) {
            tellOfDay(latestMomentBy(bar.minute()));
        }
    }

    void afterAdding(Arrival bar) {
        if (bar.minute().equals(path.time())) {
            price = bar.close();
            if ((bar.minute().getEpochSecond() + 60) % STEP_SECONDS == 0
                    && scope.covers(bar.minute(), bar.receivedAt())) {
                tellOfPresent();
            }
        }
    }

    /** Tells of the moment after the latest record, whichever minute that is. */
    void tellOfPresent() {
        if (path.isOpened()) {
            tell(path.time().plus(MINUTE));
        }
    }

    private void tell(Instant from) {
        if (path.day().hasBars()) {
            tellOfDay(from);
        }
        if (tellsOfHours) {
            tellOfHour(from);
        }
    }

    private void tellOfDay(Instant from) {
        Session day = path.session(Period.DAY);
        if (tellsOfDays && !from.isBefore(day.start()) && from.isBefore(day.end())) {
            double variance = path.extremes(Period.DAY).variance();
            listener.onEvent(new DayEvent.Moment(Period.DAY, day, from, day.end(), price, variance, null, List.of()));
        }
    }

    private void tellOfHour(Instant from) {
        List<Session> ahead = new ArrayList<>(2);
        Instant until = from;
        while (until.isBefore(from.plus(HOUR)) && !dayAt(until).start().isAfter(until)) {
            Session next = dayAt(until).hourAt(until);
            ahead.add(next);
            until = next.end().isBefore(from.plus(HOUR)) ? next.end() : from.plus(HOUR);
        }
        Session hour = path.session(Period.HOUR);
        if (!ahead.isEmpty()) {
            double[] returns =
                    path.badPrints().removedFrom(path.day()).curve(hour).toArray();
            Curve soFar = Curve.sharing(Arrays.copyOf(returns, Math.min(returns.length, hour.minutesTo(from))));
            listener.onEvent(new DayEvent.Moment(Period.HOUR, hour, from, until, price, 0, soFar, ahead));
        }
    }

    /** Heartbeats go on while a market is shut. */
    private boolean isTrading(Instant from) {
        return path.extremes(Period.HOUR).largest(Move.JUMP) != 0
                && !from.isAfter(path.session(Period.HOUR).end());
    }

    private boolean hasBarAt(Instant minute) {
        return !Double.isNaN(path.day().changeAt(path.day().session().minutesTo(minute)));
    }

    private Session dayAt(Instant time) {
        Session open = path.session(Period.DAY);
        return time.isBefore(open.end()) ? open : hours.sessionAt(time);
    }

    private static Instant latestMomentBy(Instant time) {
        return Instant.ofEpochSecond(Math.floorDiv(time.getEpochSecond(), STEP_SECONDS) * STEP_SECONDS);
    }
}
