package org.fepls.stream.day;

import java.time.Instant;
import java.time.LocalDate;
import java.util.OptionalInt;
import org.fepls.schemas.Period;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of a symbol's path: its time, its open day and hour, and how far the price has got in each. Only the
 * producer's own records move it, and they count in time order however they come. Bad prints are left out as soon as
 * they are taken back.
 */
final class PricePath {
    private Instant time;

    /** The session that holds that time or, out of hours, the next one. */
    private DayBars day;

    /** The hour that holds that time or, out of hours, the day's first. */
    private Session hour;

    private BadPrints badPrints;
    private @Nullable LocalDate previousDay;
    private Extremes ofDay;
    private Extremes ofHour;
    private int latestBar;

    PricePath(Instant time, DayBars day, BadPrints badPrints, @Nullable LocalDate previousDay) {
        this.time = time;
        this.day = day;
        this.hour = day.session().hourAt(time);
        this.badPrints = badPrints;
        this.previousDay = previousDay;
        latestBar = day.session().minutesTo(time);
        badPrints.judgeAll(day);
        addUp();
    }

    Instant time() {
        return time;
    }

    DayBars day() {
        return day;
    }

    BadPrints badPrints() {
        return badPrints;
    }

    Session session(Period period) {
        return period == Period.DAY ? day.session() : hour;
    }

    Extremes extremes(Period period) {
        return period == Period.DAY ? ofDay : ofHour;
    }

    /** Returns the log change in the period so far. A day's counts from the close, also before the day has begun. */
    double change(Period period) {
        return period == Period.DAY && !day.hasBars()
                ? day.changeBeforeOpen()
                : extremes(period).swing().change();
    }

    /** Returns the date of the last day before this one that had a bar. */
    @Nullable
    LocalDate previousDay() {
        return previousDay;
    }

    boolean isOpened() {
        return !time.isBefore(day.session().start());
    }

    /** Moves the time on, and with it the periods that it leaves. */
    void moveTo(Instant later, TradingHours hours) {
        time = later;
        if (!later.isBefore(day.session().end())) {
            Session next = hours.sessionAt(later);
            previousDay = day.hasBars() ? day.session().date() : previousDay;
            badPrints = badPrints.ofNextDay(day.session().minutesTo(next.start()));
            day = day.replaceWith(next);
            latestBar = -1;
            ofDay = new Extremes(day, Period.DAY, next);
        }
        if (!later.isBefore(hour.end())) {
            hour = day.session().hourAt(later);
            ofHour = new Extremes(day, Period.HOUR, hour);
        }
    }

    /** Takes a new bar of the open day, and returns the first minute of the bad print that it shows up, if any. */
    @Nullable
    Instant add(Arrival bar) {
        int minute = day.session().minutesTo(bar.minute());
        day.put(bar);
        if (!day.hasBars()) {
            return null;
        }
        boolean isInOrder = minute > latestBar;
        latestBar = Math.max(latestBar, minute);
        OptionalInt print = isInOrder ? badPrints.judge(day, minute) : badPrints.judgeAll(day);
        if (isInOrder && print.isEmpty()) {
            ofDay.add(day, minute);
            ofHour.add(day, minute);
        } else {
            addUp();
        }
        return print.isEmpty() ? null : day.session().start().plusSeconds(60L * print.getAsInt());
    }

    /** Writes all but the day's returns. */
    void writeTo(StateWriter out) {
        day.writeGaps(out);
        badPrints.writeTo(out.instant(time));
        out.optional(previousDay, (date, writer) -> writer.date(date));
    }

    static PricePath readFrom(StateReader in, DayBars day) {
        day.readGaps(in);
        return new PricePath(in.instant(), day, BadPrints.readFrom(in), in.optional(StateReader::date));
    }

    private void addUp() {
        DayBars believed = badPrints.removedFrom(day);
        ofDay = new Extremes(believed, Period.DAY, day.session());
        ofHour = new Extremes(believed, Period.HOUR, hour);
    }
}
