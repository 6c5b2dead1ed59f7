package org.fepls.stream.internal.book;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.internal.PathMinute;

/** Cuts a symbol's whole path into the parts of its {@link BookInput.Past}: days at first, and then minutes. */
public final class PastWriter {
    private static final int PART_DAYS = 64;

    private final String symbol;
    private final TradingHours hours;
    private final long fromMinute;
    private final long firstDay;
    private final Consumer<BookInput.Past> parts;
    private final List<GridDay> days = new ArrayList<>();
    private final List<PathMinute> minutes = new ArrayList<>();

    private long completeUntil = Minutes.NEVER;

    /** The minute in which the latest bar counts. A late one counts after all that came before it. */
    private long latestBarMinute = Minutes.NEVER;

    private Instant sessionEnd = Instant.MIN;
    private double logLevel;

    /** Gives each minute from the time on, and the price that the symbol stood at then. */
    public PastWriter(String symbol, BookRules rules, Instant from, Consumer<BookInput.Past> parts) {
        this.symbol = symbol;
        this.parts = parts;
        hours = rules.calendars().of(symbol);
        fromMinute = Minutes.of(from);
        firstDay = Minutes.day(fromMinute) - rules.pastDays() - 1;
    }

    public void add(PathMinute record) {
        long stamp = Minutes.of(record.minute());
        if (stamp <= fromMinute && Tick.isBar(record) && Minutes.day(stamp) > Minutes.day(latestBarMinute)) {
            turnMinutesIntoDays();
        }
        if (!record.minute().isBefore(sessionEnd)) {
            sessionEnd = hours.sessionAt(record.minute()).end();
            // No late minute follows a session's end, so a part that is sent twice can be told by its times.
            if (latestBarMinute > fromMinute) {
                send(minutes, false);
                minutes.clear();
            }
        }
        minutes.add(record);
        if (Tick.isBar(record)) {
            latestBarMinute = Math.max(stamp, completeUntil + 1);
        }
        completeUntil = Math.max(completeUntil, Tick.completes(record));
    }

    public void finish() {
        send(minutes, true);
    }

    private void turnMinutesIntoDays() {
        long passed = Minutes.NEVER;
        for (PathMinute record : minutes) {
            long minute = Math.max(Minutes.of(record.minute()), passed + 1);
            if (Tick.isBar(record) && Minutes.day(minute) >= firstDay) {
                day(Minutes.day(minute)).add(Minutes.start(minute), Tick.changeOf(record), record.takesBackFrom());
            }
            logLevel += Tick.changeOf(record);
            passed = Math.max(passed, Tick.completes(record));
        }
        minutes.clear();
        if (days.size() >= PART_DAYS) {
            send(List.of(), false);
        }
    }

    private GridDay day(long number) {
        if (days.isEmpty() || days.get(days.size() - 1).number() != number) {
            days.add(new GridDay(LocalDate.ofEpochDay(number)));
        }
        return days.get(days.size() - 1);
    }

    private void send(List<PathMinute> afterDays, boolean isLast) {
        parts.accept(new BookInput.Past(symbol, List.copyOf(days), logLevel, List.copyOf(afterDays), isLast));
        days.clear();
    }
}
