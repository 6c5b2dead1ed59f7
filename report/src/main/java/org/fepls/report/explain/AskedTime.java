package org.fepls.report.explain;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.fepls.display.Text;
import org.fepls.schemas.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * The time that is asked about.
 *
 * @param minute null if it is the whole day
 */
public record AskedTime(LocalDate day, @Nullable Instant minute) {
    /** Reads a date, or a time as an alert's line or ISO 8601 writes it. Without an offset it is in UTC. */
    public static AskedTime parse(String text) {
        String iso = text.strip().replaceFirst("\\s*UTC$", "").replaceFirst("\\s+", "T");
        try {
            if (!iso.contains("T")) {
                return new AskedTime(LocalDate.parse(iso), null);
            }
            Instant time = iso.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(iso).toInstant()
                    : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
            return new AskedTime(LocalDate.ofInstant(time, ZoneOffset.UTC), time.truncatedTo(ChronoUnit.MINUTES));
        } catch (DateTimeException e) {
            throw new UsageException("'" + text + "' is not a time. Write it as 2018-11-14 16:40 for UTC,"
                    + " as 2018-11-14T11:40-05:00, or as 2018-11-14 for the whole day.");
        }
    }

    boolean isIn(LocalDate date, Instant start, Instant end) {
        return minute == null ? day.equals(date) : !minute.isBefore(start) && minute.isBefore(end);
    }

    /** Returns the last minute that counts, of a period that holds this time. */
    Instant lastMinuteBefore(Instant end) {
        return minute == null ? end.minus(1, ChronoUnit.MINUTES) : minute;
    }

    @Override
    public String toString() {
        return minute == null ? "on " + day : "at " + Text.minute(minute);
    }
}
