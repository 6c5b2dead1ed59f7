package org.fepls.stream.day;

import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.day.StepVariance;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;

/** How far the price has got in one period: its largest return, and its lowest and highest since the start. */
final class Extremes {
    private final boolean countsGaps;
    private final int firstMinute;
    private double jump;
    private double fall;
    private double rise;
    private double change;
    private StepVariance variance = StepVariance.NONE;

    /** Adds up a period of the day, which is the day itself or one of its hours. An hour has no gaps. */
    Extremes(DayBars day, Period period, Session session) {
        countsGaps = period == Period.DAY;
        firstMinute = day.session().minutesTo(session.start());
        int endMinute = firstMinute + session.lengthMinutes();
        for (int minute = firstMinute; day.hasBars() && minute < endMinute; minute++) {
            add(day, minute);
        }
    }

    /** Takes a minute that is later than all before it. */
    void add(DayBars day, int minute) {
        double step = countsGaps ? day.changeAt(minute) : day.returnAt(minute);
        if (minute < firstMinute || Double.isNaN(step)) {
            return;
        }
        if (Math.abs(day.returnAt(minute)) > Math.abs(jump)) {
            jump = day.returnAt(minute);
        }
        change += step;
        if (countsGaps && !BadTicks.isBad(step)) {
            variance = variance.after(minute, step);
        }
        if (-change > fall) {
            fall = -change;
        } else if (change > rise) {
            rise = change;
        }
    }

    /** Returns the largest move of a kind, with its sign. */
    double largest(Move move) {
        return switch (move) {
            case JUMP -> jump;
            case FALL -> -fall;
            case RISE -> rise;
        };
    }

    /** Returns the sum of the squares of a day's five-minute changes, without wrong prices. */
    double variance() {
        return variance.total();
    }

    Swing swing() {
        return new Swing(fall, rise, change);
    }
}
