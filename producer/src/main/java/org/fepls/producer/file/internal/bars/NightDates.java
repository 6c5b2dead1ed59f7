package org.fepls.producer.file.internal.bars;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.fepls.producer.InputException;
import org.fepls.producer.file.MarketHints;
import org.fepls.producer.file.internal.field.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Night sessions whose rows bear the date of the trading day that follows. It gives them their true dates if the user
 * has said when the night begins, and otherwise looks out for them.
 */
final class NightDates {
    private static final long MICROS_PER_HOUR = 60 * Stamp.MICROS_PER_MINUTE;

    /** Osaka's night ends at 06:00, and Moscow's morning starts at 06:50. */
    private static final long NIGHT_END = 390 * Stamp.MICROS_PER_MINUTE;

    private static final long EARLIEST_NIGHT = 15 * MICROS_PER_HOUR;
    private static final int LONGEST_CLOSURE_DAYS = 14;
    private static final int MIN_STEPS_FOR_EACH_SEAM = 20;

    private final @Nullable LocalTime nightFrom;
    private final boolean hasSundayNights;
    private final NavigableSet<Long> tradingDays = new TreeSet<>();
    private long forwardSteps;
    private long otherBackSteps;
    private long seams;
    private long firstSeamLine;
    private long earliestNight = Stamp.MICROS_PER_DAY;

    /** How one series has run through its latest date, as written. */
    static final class Course {
        private long local = Long.MIN_VALUE;
        private long firstOfDate;
    }

    NightDates(MarketHints market) {
        nightFrom = market.nightFrom();
        hasSundayNights = market.hasSundayNights();
    }

    /** Takes a time as written, in microseconds since 1970, and returns it with its true date. */
    long trueTime(long local, Course course, long line) {
        long day = Math.floorDiv(local, Stamp.MICROS_PER_DAY);
        long timeOfDay = local - day * Stamp.MICROS_PER_DAY;
        if (nightFrom == null) {
            watch(local, timeOfDay, course, line);
            return local;
        }
        if (timeOfDay >= nightFrom.toNanoOfDay() / 1000) {
            return (hasSundayNights ? day - 1 : tradingDayBefore(day)) * Stamp.MICROS_PER_DAY + timeOfDay;
        }
        if (timeOfDay < NIGHT_END && !hasSundayNights) {
            return (tradingDayBefore(day) + 1) * Stamp.MICROS_PER_DAY + timeOfDay;
        }
        tradingDays.add(day);
        return local;
    }

    /** Refuses a file that is in order, except that its dates begin in the evening and go back to the morning. */
    void requireTrueDates(String name) {
        if (seams > otherBackSteps && forwardSteps >= MIN_STEPS_FOR_EACH_SEAM * seams) {
            // A first bar may be stamped at its end, or come late.
            LocalTime start = LocalTime.ofSecondOfDay(earliestNight / (MICROS_PER_HOUR / 4) * 15 * 60);
            throw new InputException(name + ", line " + firstSeamLine
                    + ": the time goes back from the evening to the morning of the same date, as if the night session"
                    + " bore the date of the next trading day. If so, give --night-from " + start
                    + ", and --sunday-nights if Monday's night begins on Sunday and not on Friday."
                    + " If the dates are true, sort the rows.");
        }
    }

    private void watch(long local, long timeOfDay, Course course, long line) {
        long midnight = local - timeOfDay;
        boolean isSameDate = course.local >= midnight && course.local < midnight + Stamp.MICROS_PER_DAY;
        if (local >= course.local) {
            forwardSteps += local > course.local ? 1 : 0;
        } else if (isSameDate && course.firstOfDate >= EARLIEST_NIGHT && timeOfDay < 12 * MICROS_PER_HOUR) {
            firstSeamLine = seams++ == 0 ? line : firstSeamLine;
            earliestNight = Math.min(earliestNight, course.firstOfDate);
            course.firstOfDate = timeOfDay;
        } else {
            otherBackSteps++;
        }
        if (!isSameDate) {
            course.firstOfDate = timeOfDay;
        }
        course.local = local;
    }

    /** Goes by the file's own days, and failing those by the weekdays. */
    private long tradingDayBefore(long day) {
        Long seen = tradingDays.lower(day);
        if (seen != null && day - seen <= LONGEST_CLOSURE_DAYS) {
            return seen;
        }
        return day - (LocalDate.ofEpochDay(day).getDayOfWeek() == DayOfWeek.MONDAY ? 3 : 1);
    }
}
