package org.fepls.stream.internal.book;

import java.util.Arrays;
import java.util.List;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.book.LossModel;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.pair.NewsCalendar;

/**
 * The settings as books see them. {@code Rules} says what each means.
 *
 * @param calendars the hours of each book, by its name
 */
public record BookRules(
        LossModel model,
        Calendars calendars,
        int windowDays,
        int minSampleDays,
        int minBarsPerDay,
        boolean suitsThinMarkets,
        NewsCalendar news,
        OutlookScope outlooks) {
    private static final int WEEK_DAYS = 5;
    private static final int FEWEST_BARS = 20;
    private static final int HOLIDAYS = 30;

    List<Level> levels() {
        return model.fall().levels();
    }

    /** A week's prices must be enough, and their first day only serves to forecast the second. */
    int sampleNeeded() {
        return minSampleDays == WEEK_DAYS ? WEEK_DAYS - 1 : minSampleDays;
    }

    /** Returns the calendar days that hold a full window of a market that is shut at weekends. */
    long pastDays() {
        return windowDays * 3L / 2 + HOLIDAYS;
    }

    /** Returns the calendar days after which such a market has its first forecast, even over a holiday. */
    long firstForecastDays() {
        return minSampleDays * 3L / 2 + 2;
    }

    /** Returns the bars that make a day usable: the ordinary count, or half the median day's in a thin market. */
    int barsNeeded(int[] recentBars) {
        int[] traded =
                Arrays.stream(recentBars).filter(bars -> bars > 0).sorted().toArray();
        int median = traded.length == 0 ? minBarsPerDay : traded[traded.length / 2];
        return suitsThinMarkets && median < minBarsPerDay
                ? Math.min(minBarsPerDay, Math.max(FEWEST_BARS, median / 2))
                : minBarsPerDay;
    }
}
