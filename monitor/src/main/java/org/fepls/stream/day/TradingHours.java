package org.fepls.stream.day;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A day from one local time to another. If {@code end} is not after {@code start} the day runs over midnight, and has
 * the date on which its last minute falls.
 *
 * @param weekdays those on whose dates there is a day
 */
public record TradingHours(ZoneId zone, LocalTime start, LocalTime end, Set<DayOfWeek> weekdays) {
    private static final int MINUTES_PER_DAY = 1440;
    private static final Pattern FORM =
            Pattern.compile("(\\S+)\\s+(\\d{1,2}):(\\d\\d)\\s*[-–]\\s*(\\d{1,2}):(\\d\\d)(?:\\s+(\\p{Alpha}.*))?");

    public static final TradingHours UTC_DAY = new TradingHours(ZoneOffset.UTC, LocalTime.MIDNIGHT, LocalTime.MIDNIGHT);

    public TradingHours {
        zone = zone.normalized();
        weekdays = Set.copyOf(weekdays);
        if (weekdays.isEmpty()) {
            throw new IllegalArgumentException("Trading hours need at least one weekday");
        }
    }

    /** On every day of the week. */
    public TradingHours(ZoneId zone, LocalTime start, LocalTime end) {
        this(zone, start, end, EnumSet.allOf(DayOfWeek.class));
    }

    /** Reads hours such as {@code America/New_York 09:30-16:00}, which weekdays such as {@code Mon-Fri} may follow. */
    public static TradingHours parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        String problem = "'" + text
                + "' is not a zone with hours, such as America/New_York 09:30-16:00 or UTC 00:00-24:00 Mon-Fri";
        if (!parts.matches()) {
            throw new IllegalArgumentException(problem);
        }
        try {
            return new TradingHours(
                    ZoneId.of(parts.group(1)),
                    time(parts.group(2), parts.group(3)),
                    time(parts.group(4), parts.group(5)),
                    parts.group(6) == null ? EnumSet.allOf(DayOfWeek.class) : weekdays(parts.group(6)));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(problem + " (" + e.getMessage() + ")", e);
        }
    }

    /** Reads days and ranges, such as {@code Sun-Tue,Thu}. */
    private static Set<DayOfWeek> weekdays(String text) {
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String range : text.split(",", -1)) {
            String[] ends = range.split("[-–]", 2);
            DayOfWeek last = weekday(ends[ends.length - 1]);
            for (DayOfWeek day = weekday(ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek weekday(String text) {
        String name = text.strip();
        return Stream.of(DayOfWeek.values())
                .filter(day -> name.equalsIgnoreCase(day.name()) || name.equalsIgnoreCase(shortName(day)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException("'" + name + "' is not a weekday"));
    }

    private static String shortName(DayOfWeek day) {
        return day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH);
    }

    private static LocalTime time(String hour, String minute) {
        return (hour + minute).equals("2400")
                ? LocalTime.MIDNIGHT
                : LocalTime.of(Integer.parseInt(hour), Integer.parseInt(minute));
    }

    /** Returns the size of each day's curve. */
    public int slots() {
        return Math.floorMod(ChronoUnit.MINUTES.between(start, end) - 1, MINUTES_PER_DAY) + 1;
    }

    /** Returns the session that holds the time or, out of hours, the next one. */
    public Session sessionAt(Instant time) {
        LocalDate date = LocalDate.ofInstant(time, zone).minusDays(1);
        while (!isOpenOn(date) || !sessionOn(date).end().isAfter(time)) {
            date = date.plusDays(1);
        }
        return sessionOn(date);
    }

    /** Returns the last session of an earlier date. */
    public Session sessionBefore(LocalDate date) {
        LocalDate earlier = date.minusDays(1);
        return isOpenOn(earlier) ? sessionOn(earlier) : sessionBefore(earlier);
    }

    public boolean isOpenOn(LocalDate date) {
        return weekdays.contains(date.getDayOfWeek());
    }

    /** Returns the hours of a date, whatever its weekday. */
    public Session sessionOn(LocalDate date) {
        LocalDateTime localStart = localStart(date);
        return new Session(date, instant(localStart), instant(localStart.plusMinutes(slots())), slots());
    }

    /** Returns the slot of a minute of the session: its local time's distance from the start. */
    int slotOf(Session session, int elapsedMinutes) {
        LocalDateTime local = LocalDateTime.ofInstant(session.start().plusSeconds(60L * elapsedMinutes), zone);
        long slot = ChronoUnit.MINUTES.between(localStart(session.date()), local);
        return (int) Math.max(0, Math.min(slot, session.slots() - 1));
    }

    private LocalDateTime localStart(LocalDate date) {
        boolean startsTheDayBefore = !end.isAfter(start) && !end.equals(LocalTime.MIDNIGHT);
        return date.minusDays(startsTheDayBefore ? 1 : 0).atTime(start);
    }

    /** A time that the clocks skip is the moment at which they do; one that they repeat is its first occurrence. */
    private Instant instant(LocalDateTime local) {
        var change = zone.getRules().getTransition(local);
        return change != null && change.isGap()
                ? change.getInstant()
                : local.atZone(zone).toInstant();
    }

    @Override
    public String toString() {
        String days = weekdays.size() == DayOfWeek.values().length
                ? ""
                : weekdays.stream().sorted().map(TradingHours::shortName).collect(Collectors.joining(",", " ", ""));
        return (zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId()) + " " + start + "-"
                + (end.equals(LocalTime.MIDNIGHT) ? "24:00" : end) + days;
    }
}
