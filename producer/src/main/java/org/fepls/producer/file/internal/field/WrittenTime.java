package org.fepls.producer.file.internal.field;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.fepls.producer.file.DateOrder;

/** A time whose date may still be read in several ways. */
public record WrittenTime(WrittenDate date, long microOfDay, ZoneId zone) {
    public Instant in(DateOrder order) {
        return LocalDate.ofEpochDay(date.epochDay(order))
                .atStartOfDay()
                .plusNanos(1000 * microOfDay)
                .atZone(zone)
                .toInstant();
    }
}
