package org.fepls.delivery.internal.route;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A part of each day, by a local clock. It may span midnight. */
public record QuietHours(ZoneId zone, LocalTime start, LocalTime end) {

    private static final Pattern FORM = Pattern.compile("(?:(\\S+)\\s+)?(\\d\\d?:\\d\\d)\\s*-\\s*(\\d\\d?:\\d\\d)");

    /** Reads {@code Europe/Berlin 22:00-07:00}. Without a zone, the times are in UTC. */
    public static QuietHours parse(String text) {
        Matcher parts = FORM.matcher(text);
        String form = "write a zone and two different times, such as Europe/Berlin 22:00-07:00";
        if (!parts.matches()) {
            throw new IllegalArgumentException(form);
        }
        try {
            QuietHours hours = new QuietHours(
                    parts.group(1) == null ? ZoneOffset.UTC : ZoneId.of(parts.group(1)),
                    timeOf(parts.group(2)),
                    timeOf(parts.group(3)));
            if (hours.start.equals(hours.end)) {
                throw new IllegalArgumentException(form);
            }
            return hours;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(form, e);
        }
    }

    boolean contain(Instant time) {
        LocalTime clock = LocalTime.ofInstant(time, zone);
        boolean hasStarted = !clock.isBefore(start);
        return start.isBefore(end) ? hasStarted && clock.isBefore(end) : hasStarted || clock.isBefore(end);
    }

    private static LocalTime timeOf(String text) {
        return LocalTime.parse(text, DateTimeFormatter.ofPattern("H:mm", Locale.ROOT));
    }
}
