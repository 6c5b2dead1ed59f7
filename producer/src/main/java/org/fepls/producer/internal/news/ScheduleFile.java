package org.fepls.producer.internal.news;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.function.Consumer;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.open.Source;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/**
 * A calendar's file, however it was saved. docs/calendar.md says what it may look like.
 *
 * @param zone of times that name none; null for UTC
 * @param dateOrder of dates that do not show theirs, if the user has given one
 */
public record ScheduleFile(
        Path path, @Nullable ZoneId zone, @Nullable DateOrder dateOrder) {
    public ScheduleFile(Path path, @Nullable ZoneId zone) {
        this(path, zone, null);
    }

    /**
     * Reads the whole file.
     *
     * @param remarks hears what was assumed or left out
     * @throws InputException if any row is at fault
     */
    public Schedule read(Consumer<String> remarks) {
        try (Table table = Table.open(Source.of(path))) {
            return new Schedule(new ScheduleReader(table, zone).read(dateOrder, remarks));
        }
    }
}
