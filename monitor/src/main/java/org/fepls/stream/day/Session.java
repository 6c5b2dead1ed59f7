package org.fepls.stream.day;

import java.time.Instant;
import java.time.LocalDate;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * One day of a symbol's calendar, or one hour of such a day, from {@code start} inclusive to {@code end} exclusive.
 *
 * @param slots the size of its curve, which differs from its length in minutes when the clocks change
 */
public record Session(LocalDate date, Instant start, Instant end, int slots) {
    public int lengthMinutes() {
        return minutesTo(end);
    }

    /** Returns the whole minutes from the start to the time. */
    public int minutesTo(Instant time) {
        return (int) ((time.getEpochSecond() - start.getEpochSecond()) / 60);
    }

    /** Returns the hour of this day that holds the time, or its first if the time is before the start. */
    Session hourAt(Instant time) {
        int firstMinute = Math.max(0, minutesTo(time)) / DayBars.MINUTES_PER_HOUR * DayBars.MINUTES_PER_HOUR;
        int minutes = Math.min(DayBars.MINUTES_PER_HOUR, lengthMinutes() - firstMinute);
        Instant hourStart = start.plusSeconds(60L * firstMinute);
        // A local mean time of the nineteenth century can make a day end a few seconds after its last whole minute.
        return minutes > 0
                ? new Session(date, hourStart, hourStart.plusSeconds(60L * minutes), minutes)
                : new Session(date, hourStart, end, 1);
    }

    public void writeTo(StateWriter out) {
        out.date(date).instant(start).instant(end).int32(slots);
    }

    public static Session readFrom(StateReader in) {
        return new Session(in.date(), in.instant(), in.instant(), in.int32());
    }
}
