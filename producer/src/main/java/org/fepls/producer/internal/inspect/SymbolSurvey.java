package org.fepls.producer.internal.inspect;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Forecast;
import org.fepls.avro.Outcome;
import org.fepls.producer.Bar;
import org.fepls.producer.Returns;
import org.fepls.producer.Trouble;
import org.fepls.producer.Troubles;

/** The figures of one symbol's series. */
final class SymbolSurvey {
    private final Bar first;
    private final Troubles troubles = new Troubles();
    private Bar last;
    private long bars = 1;
    private Gaps gaps;
    private Days days = new Days(0, 0, 0, false);

    /** The stretches of missing minutes, and how many of them are too long to have a return. */
    record Gaps(long count, long withoutReturn, long longestMinutes, Instant longestStart) {
        private Gaps with(Instant start, long minutes) {
            return new Gaps(
                    count + 1,
                    withoutReturn + (minutes >= Returns.MAX_GAP.toMinutes() ? 1 : 0),
                    Math.max(minutes, longestMinutes),
                    minutes > longestMinutes ? start : longestStart);
        }
    }

    /** Those that were forecast have an outcome too, as the days of a backtest's table do. */
    record Days(int closed, int usable, int forecast, boolean hasForecast) {}

    SymbolSurvey(Bar first) {
        this.first = first;
        last = first;
        gaps = new Gaps(0, 0, 0, first.minute());
        troubles.add(first);
    }

    void add(Bar bar) {
        long missingMinutes = (bar.minute().getEpochSecond() - last.minute().getEpochSecond()) / 60 - 1;
        if (missingMinutes > 0) {
            gaps = gaps.with(last.minute().plusSeconds(60), missingMinutes);
        }
        troubles.add(bar);
        last = bar;
        bars++;
    }

    /** Takes a result of the rules, on any thread. */
    synchronized void countResult(SpecificRecord result) {
        days = new Days(
                days.closed + (result instanceof DailyCurve ? 1 : 0),
                days.usable + (result instanceof DailyCurve day && day.getUsable() ? 1 : 0),
                days.forecast + (result instanceof Outcome ? 1 : 0),
                days.hasForecast || result instanceof Forecast);
    }

    String symbol() {
        return first.symbol();
    }

    Bar first() {
        return first;
    }

    Bar last() {
        return last;
    }

    long bars() {
        return bars;
    }

    Gaps gaps() {
        return gaps;
    }

    synchronized Days days() {
        return days;
    }

    List<Trouble> troubles() {
        return troubles.found();
    }

    /** Returns the count of bad prints and leaps. */
    long suspectTicks() {
        return suspects().mapToLong(Trouble::count).sum();
    }

    List<Trouble.Case> firstSuspectTicks() {
        return suspects()
                .flatMap(trouble -> trouble.firstCases().stream())
                .sorted(Comparator.comparing(Trouble.Case::minute))
                .limit(Trouble.MAX_CASES)
                .toList();
    }

    private Stream<Trouble> suspects() {
        return troubles().stream()
                .filter(trouble -> trouble.kind() == Trouble.Kind.BAD_PRINTS || trouble.kind() == Trouble.Kind.LEAPS);
    }
}
