package org.fepls.report.forecast;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.DailyCurve;
import org.fepls.report.ClosedHour;
import org.fepls.schemas.Period;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.TradingHours;

/** When in the week a symbol usually trades, as its usable days and hours show. */
final class TradingWeek {
    private static final int WEEKS_REMEMBERED = 8;
    private static final int DAYS_SEARCHED = 15;
    private static final Duration CLOCK_EVIDENCE = Duration.ofDays(366);

    /** Markets that open by one of these clocks move against UTC twice a year. */
    private static final List<ZoneId> MARKET_CLOCKS =
            List.of(ZoneId.of("America/New_York"), ZoneId.of("Europe/London"));

    private final TradingHours hours;
    private final NavigableSet<Instant> dayStarts = new TreeSet<>();
    private final NavigableSet<Instant> hourStarts = new TreeSet<>();
    private final Map<LocalDate, Integer> lastMoves = new HashMap<>();
    private Instant knownFrom = Instant.MAX;
    private Instant knownUntil = Instant.MIN;

    TradingWeek(TradingHours hours) {
        this.hours = hours;
    }

    /** Takes the symbol's next closed day. */
    void add(DailyCurve day) {
        if (day.getUsable()) {
            dayStarts.add(day.getStart());
            List<Double> returns = day.getLogReturns();
            lastMoves.put(
                    day.getDay(),
                    IntStream.range(0, returns.size())
                            .filter(slot -> returns.get(slot) != 0)
                            .max()
                            .orElse(0));
        }
        ClosedHour.of(day).forEach(hour -> hourStarts.add(hour.start()));
        hourStarts.headSet(day.getStart().minus(CLOCK_EVIDENCE)).clear();
        knownFrom = day.getStart().isBefore(knownFrom) ? day.getStart() : knownFrom;
        knownUntil = day.getEnd();
    }

    /** Returns the start of the first usual period after that minute, or of the very next if none is usual. */
    Instant nextStart(Period period, Instant minute) {
        LocalDate today = hours.sessionAt(minute).date();
        List<Instant> starts = today.datesUntil(today.plusDays(DAYS_SEARCHED))
                .map(hours::sessionOn)
                .flatMap(day -> period == Period.DAY ? Stream.of(day.start()) : hoursOf(day))
                .filter(minute::isBefore)
                .toList();
        ZoneId clock = period == Period.DAY ? hours.zone() : steadiestClock();
        Set<Instant> traded = period == Period.DAY ? dayStarts : hourStarts;
        return starts.stream()
                .filter(start -> isUsual(start.atZone(clock), traded))
                .findFirst()
                .orElse(starts.get(0));
    }

    /** Tells whether the symbol usually trades on in the day that holds the minute. */
    boolean goesOnAfter(Instant minute) {
        Session day = hours.sessionAt(minute);
        return !hourStarts.isEmpty()
                && !minute.isBefore(day.start())
                && nextStart(Period.HOUR, minute).isBefore(day.end());
    }

    /** Also holds in the day's last hour, if the symbol traded on for long enough on the same day a week before. */
    boolean isInMidDay(Instant minute) {
        Session day = hours.sessionAt(minute);
        int minuteOfDay = day.minutesTo(minute);
        return goesOnAfter(minute)
                || (minuteOfDay >= 0
                        && minuteOfDay + OutlookScope.EVERY_MINUTES
                                <= lastMoves.getOrDefault(day.date().minusWeeks(1), 0));
    }

    /** Tells whether a period in which the symbol usually trades after the minute ends by that time. */
    boolean closesAnother(Period period, Instant minute, Instant time) {
        if (period == Period.HOUR) {
            return !nextStart(period, minute).plus(Duration.ofHours(1)).isAfter(time);
        }
        return !hours.sessionAt(goesOnAfter(minute) ? minute : nextStart(period, minute))
                .end()
                .isAfter(time);
    }

    /** A time is usual if it traded in half of the latest weeks. Within the first week, a weekday is like the one before. */
    private boolean isUsual(ZonedDateTime start, Set<Instant> traded) {
        List<Instant> earlier = knownTimes(start, 7, WEEKS_REMEMBERED);
        if (earlier.isEmpty()
                && (!isWeekend(start.toInstant()) || dayStarts.stream().anyMatch(this::isWeekend))) {
            earlier = knownTimes(start, 1, 7);
        }
        long times = earlier.stream().filter(traded::contains).count();
        return times > 0 && 2 * times >= earlier.size();
    }

    /** Returns the same time of day on earlier days, as far as those have closed. */
    private List<Instant> knownTimes(ZonedDateTime time, int daysApart, int count) {
        return Stream.iterate(
                        time,
                        earlier -> !earlier.toInstant().isBefore(knownFrom),
                        earlier -> earlier.minusDays(daysApart))
                .map(ZonedDateTime::toInstant)
                .filter(knownUntil::isAfter)
                .limit(count)
                .toList();
    }

    private boolean isWeekend(Instant time) {
        return hours.sessionAt(time).date().getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    }

    /** Returns the clock on which the symbol's hours fall most often at the same times of the week. */
    private ZoneId steadiestClock() {
        return Stream.concat(Stream.of(hours.zone()), MARKET_CLOCKS.stream())
                .max(Comparator.comparingLong(this::steadiness))
                .orElseThrow();
    }

    private long steadiness(ZoneId clock) {
        long[] counts = new long[7 * 24];
        for (Instant start : hourStarts) {
            ZonedDateTime local = start.atZone(clock);
            counts[24 * (local.getDayOfWeek().getValue() - 1) + local.getHour()]++;
        }
        return Arrays.stream(counts).map(count -> count * count).sum();
    }

    private static Stream<Instant> hoursOf(Session day) {
        return Stream.iterate(day.start(), day.end()::isAfter, start -> start.plus(Duration.ofHours(1)));
    }
}
