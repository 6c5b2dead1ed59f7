package org.fepls.stream.internal.census;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fepls.avro.DailyCurve;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.stream.Rules;
import org.fepls.stream.day.TradingHours;

/** Each symbol's closed days, by what makes a day usable. It may be used from any thread. */
public final class DayCensus {
    /** The advised {@code min-returns} leaves out one day in so many, which are the holidays and half days. */
    private static final int DAYS_FOR_EACH_LEFT_OUT = 10;

    private final Map<String, SortedMap<LocalDate, Day>> symbols = new HashMap<>();

    private record Day(LocalDate date, int returns, boolean hasMoved, boolean isUsable) {}

    /** A second curve of a day replaces the first. */
    public synchronized void add(DailyCurve day) {
        boolean hasMoved = day.getUsable() || day.getLogReturns().stream().anyMatch(move -> move != 0);
        symbols.computeIfAbsent(day.getSymbol(), unused -> new TreeMap<>())
                .put(day.getDay(), new Day(day.getDay(), day.getReturnCount(), hasMoved, day.getUsable()));
    }

    /** Says why a symbol cannot be forecast from its own days, and what to do. */
    public String whyNoForecast(String symbol, Rules rules, Measure measure) {
        return flaw(symbol, rules, measure).orElseGet(() -> tooLittleHistory(symbol, rules, measure));
    }

    /** Returns what is wrong with the symbol's days, if more history of the same kind would be slow to help. */
    public synchronized Optional<String> flaw(String symbol, Rules rules, Measure measure) {
        List<Day> days = daysOf(symbol);
        if (days.isEmpty()) {
            return rules.calendars().of(symbol).slots() == TradingHours.UTC_DAY.slots()
                    ? Optional.empty()
                    : Optional.of("no day has closed within its hours, "
                            + rules.calendars().of(symbol) + ". Check hours and --zone, or give more history.");
        }
        List<Day> usable = days.stream().filter(Day::isUsable).toList();
        int[] counts = days.stream()
                .filter(Day::hasMoved)
                .mapToInt(Day::returns)
                .sorted()
                .toArray();
        long needed = daysNeeded(rules, measure);
        if (usable.size() >= needed) {
            return daysInARow(usable) >= needed
                    ? Optional.empty()
                    : Optional.of("too many of its " + Text.count(usable.size(), "usable day") + " come more than "
                            + Rules.MAX_COVARIATE_AGE_DAYS + " days after the one before, and so join no sample."
                            + " Give history without such holes.");
        }
        if (counts.length > usable.size() && (counts.length >= needed || 2 * usable.size() < counts.length)) {
            long spare = Math.max(0, counts.length - needed);
            int advised = counts[(int) Math.min(counts.length / DAYS_FOR_EACH_LEFT_OUT, spare)];
            return Optional.of("too thin to forecast: " + usable.size() + " of " + Text.count(days.size(), "closed day")
                    + " had enough returns, and it takes " + needed + ". The median day has "
                    + counts[counts.length / 2]
                    + ". Set min-returns = " + advised + (counts.length >= needed ? "." : ", and give more history."));
        }
        if (2 * counts.length < days.size()) {
            return Optional.of("no move to learn from on " + (days.size() - counts.length) + " of "
                    + Text.count(days.size(), "closed day") + ": the price stood still, or its bars were over an hour"
                    + " apart. Check --price-column, or give history with more trades.");
        }
        return Optional.empty();
    }

    private synchronized String tooLittleHistory(String symbol, Rules rules, Measure measure) {
        long usable = daysOf(symbol).stream().filter(Day::isUsable).count();
        return "too little history: " + Text.count(usable, "usable day") + ", and a forecast of " + measure.label()
                + " takes " + daysNeeded(rules, measure) + ". Give more, or lower min-sample.";
    }

    private List<Day> daysOf(String symbol) {
        return List.copyOf(
                symbols.getOrDefault(symbol, Collections.emptySortedMap()).values());
    }

    /** The first day serves only as a covariate. */
    private static long daysNeeded(Rules rules, Measure measure) {
        return (rules.minSampleDaysOf(measure) - 1L) * rules.stride() + 2;
    }

    private static long daysInARow(List<Day> days) {
        return 1
                + IntStream.range(1, days.size())
                        .filter(day -> ChronoUnit.DAYS.between(
                                        days.get(day - 1).date(), days.get(day).date())
                                <= Rules.MAX_COVARIATE_AGE_DAYS)
                        .count();
    }
}
