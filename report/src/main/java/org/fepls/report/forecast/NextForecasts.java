package org.fepls.report.forecast;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fepls.avro.Holdings;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.Rules;
import org.fepls.stream.day.OutlookScope;

/**
 * The forecasts that follow a history which is taken as complete.
 *
 * @param periods by pair and measure
 * @param losses by book
 * @param remarks why others are missing, and what else their reader should know
 */
public record NextForecasts(List<NextPeriod> periods, List<NextLoss> losses, List<String> remarks) {
    /** About a year, beyond which no history would tell how the bound fares. */
    private static final int MAX_DAYS = 250;

    /**
     * Runs all the minutes that the source gives through the rules, and then opens the next periods of each pair and book.
     *
     * @param days over which to bound falls, rises and losses too
     */
    public static NextForecasts after(
            Consumer<Consumer<MinuteReturn>> source,
            Rules rules,
            List<Holdings> books,
            WhatIf whatIf,
            OptionalInt days) {
        days.ifPresent(count -> requireLongerBounds(count, rules, books));
        PastDays past = days.isPresent() ? new PastDays(days.getAsInt(), rules.calendars()) : null;
        return new NextPeriods(rules.with(OutlookScope.OFF), whatIf, past).after(source, books);
    }

    /** Returns when the first of the periods starts. */
    public Optional<Instant> start() {
        return periods.stream().map(next -> next.forecast().getStart()).min(Comparator.naturalOrder());
    }

    private static void requireLongerBounds(int days, Rules rules, List<Holdings> books) {
        if (days < 1 || days > MAX_DAYS) {
            throw new UsageException("--days must be from 1 to " + MAX_DAYS + ", such as 10.");
        }
        if (books.isEmpty() && rules.measures().monitored().stream().noneMatch(PastDays::hasLongerBound)) {
            throw new UsageException("--days is for fall, rise and books. Add --measure fall, or --books FILE.");
        }
    }
}
