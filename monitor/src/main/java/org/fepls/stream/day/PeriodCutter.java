package org.fepls.stream.day;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.fepls.schemas.Period;
import org.fepls.stream.internal.Losses;
import org.fepls.stream.internal.PathMinute;
import org.jspecify.annotations.Nullable;

/** Applies the records that are believed to a symbol's path, and tells of the periods that end and begin. */
final class PeriodCutter {
    final PricePath path;
    final FeedState feed;
    final Peaks peaks;
    final PeriodSummaries summaries;
    final Moments moments;

    private final TradingHours hours;
    private final DayListener listener;
    private final Discards discards;

    /** The day and, if a measure needs it, the hour. */
    private final Set<Period> periods = EnumSet.of(Period.DAY);

    /** What the last sign of life said. Not stored. */
    private @Nullable Heard announced;

    private Losses announcedLosses = Losses.NONE;

    PeriodCutter(DayRules rules, DayListener listener, Discards discards, PricePath path, FeedState feed) {
        this.path = path;
        this.feed = feed;
        this.listener = listener;
        this.discards = discards;
        hours = rules.hours();
        peaks = new Peaks(rules.measures(), listener);
        summaries = new PeriodSummaries(rules, listener);
        moments = new Moments(rules, path, listener);
        rules.measures().forEach(measure -> periods.add(measure.period()));
    }

    void accept(Arrival arrival) {
        if (!arrival.minute().isAfter(path.time()) && !isUseful(arrival)) {
            return;
        }
        moments.beforeMoving(arrival);
        moveTo(arrival);
        Instant takesBackFrom = null;
        if (arrival.hasChange()) {
            moments.beforeAdding(arrival);
            takesBackFrom = path.add(arrival);
            peaks.tell(path, arrival, takesBackFrom);
            noteIfOutsideOpenHour(arrival);
            moments.afterAdding(arrival);
            // A day that this bar opened was announced without it.
            announced = null;
        }
        double change = arrival.hasChange() ? arrival.change() : Double.NaN;
        listener.onMinute(new PathMinute(
                arrival.minute(), change, arrival.close(), arrival.receivedAt(), takesBackFrom, arrival.split()));
    }

    /** Sums up the periods that end by the minute, as far as they are known, so that nobody need wait for them. */
    void timeOut(Instant minute) {
        Instant before = watermark();
        if (!minute.isAfter(before)) {
            return;
        }
        for (Period period : periods) {
            Instant end = path.session(period).end();
            if (path.isOpened() && end.isAfter(before) && !end.isAfter(minute)) {
                summaries.close(path, period, true);
            }
        }
        feed.timedOutTo = minute;
        announce();
    }

    /** Returns the period that others wait for: the open one or, after a time-out, the next to end. */
    Session awaited(Period period) {
        Session open = path.session(period);
        if (watermark().isBefore(open.end())) {
            return open;
        }
        Session day = hours.sessionAt(watermark());
        return period == Period.DAY ? day : day.hourAt(watermark());
    }

    boolean hasHours() {
        return periods.contains(Period.HOUR);
    }

    void announceIfChanged() {
        if (!feed.heard.equals(announced) || !discards.losses.equals(announcedLosses)) {
            announce();
        }
    }

    void announce() {
        announced = feed.heard;
        announcedLosses = discards.losses;
        periods.forEach(this::announce);
    }

    private void announce(Period period) {
        Session session = awaited(period);
        boolean isOpen = session.equals(path.session(period));
        listener.onEvent(new DayEvent.Progress(
                period,
                session,
                isOpen && path.isOpened(),
                feed.heard,
                feed.isSilent,
                isOpen ? path.change(period) : 0,
                isOpen && period == Period.DAY ? path.previousDay() : null,
                discards.losses));
    }

    private Instant watermark() {
        return feed.timedOutTo == null ? path.time() : feed.timedOutTo;
    }

    /** Tells whether a record that is not after the symbol's time adds to the open day, and disposes of it if not. */
    private boolean isUseful(Arrival arrival) {
        if (!arrival.hasChange()) {
            return false;
        }
        Session open = path.session(Period.DAY);
        Session own = arrival.minute().isBefore(open.start()) ? hours.sessionAt(arrival.minute()) : open;
        if (!own.equals(open)) {
            if (arrival.minute().isBefore(own.start())) {
                listener.onOutOfHours();
            } else {
                discards.reject(
                        arrival,
                        RejectReason.CLOSED_DAY,
                        own.date() + " is closed, and the symbol is at " + path.time());
            }
            return false;
        }
        double first = path.day().givenBefore(arrival);
        if (!Double.isNaN(first)) {
            discards.dropTwin(arrival, first, RejectReason.CONFLICT, "the minute already has the return " + first);
        }
        return Double.isNaN(first);
    }

    private void moveTo(Arrival arrival) {
        Instant minute = arrival.minute();
        boolean wasOpened = path.isOpened();
        boolean isNewDay = !minute.isBefore(path.session(Period.DAY).end());
        boolean isNewHour =
                hasHours() && !minute.isBefore(path.session(Period.HOUR).end());
        if (isNewHour) {
            close(Period.HOUR);
        }
        if (isNewDay) {
            close(Period.DAY);
        }
        if (minute.isAfter(path.time())) {
            path.moveTo(minute, hours);
        }
        boolean isBack = feed.hear(new Heard(path.time(), arrival.receivedAt()));
        if (isNewDay || isBack || wasOpened != path.isOpened()) {
            announce();
        } else if (isNewHour) {
            announce(Period.HOUR);
        }
    }

    private void close(Period period) {
        if (path.isOpened()) {
            summaries.close(path, period, false);
        }
        peaks.startNext(period);
    }

    private void noteIfOutsideOpenHour(Arrival bar) {
        if (!bar.hasReturn() || !bar.minute().isBefore(path.session(Period.HOUR).start())) {
            return;
        }
        if (bar.minute().isBefore(path.session(Period.DAY).start())) {
            listener.onOutOfHours();
        } else if (hasHours()) {
            discards.lose(bar, "came after its hour had closed, and counts for the day alone");
        }
    }
}
