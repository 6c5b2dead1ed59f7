package org.fepls.producer.file.internal.bars;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.bars.SkippedRows.Reason;
import org.fepls.producer.file.internal.columns.Layout;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.fepls.producer.file.internal.field.ZoneNames;
import org.jspecify.annotations.Nullable;

/** Places one file's quotes in time, once it knows the order of their dates, and passes them to their series. */
final class QuoteTimeline {
    /** Quotes wait until the dates show their order. So many are about 40 MB. */
    private static final int MAX_WAITING = 500_000;

    private final String name;
    private final Hints hints;
    private final boolean isLive;
    private final boolean isReturns;
    private final SkippedRows skipped;
    private final BarSpacing spacing = new BarSpacing();
    private final DateOrderFinder orderFinder = new DateOrderFinder();
    private final List<Quote> waiting = new ArrayList<>();
    private final NightDates nights;
    private final ZoneId zone;
    private final LocalClock unnamedClock;
    private final Map<String, Optional<LocalClock>> namedClocks = new HashMap<>();
    private @Nullable DateOrder dateOrder;
    private String firstDoubtful = "";
    private @Nullable WrittenDate lastDate;
    private long lastEpochDay;
    private long trend;
    private boolean isTicks;
    private boolean hasLocalStamps;
    private boolean hasAssumedDayFirst;
    private long placed;

    private record Quote(
            long line,
            WrittenDate date,
            long microOfDay,
            @Nullable ZoneOffset offset,
            LocalClock clock,
            Series series,
            double value) {}

    /** A live timeline passes on each quote at once. */
    QuoteTimeline(String name, Layout layout, boolean isLive, SkippedRows skipped) {
        this.name = name;
        hints = layout.hints();
        this.isLive = isLive;
        this.skipped = skipped;
        isReturns = layout.values() != Values.PRICES;
        zone = Objects.requireNonNullElse(hints.zone(), ZoneOffset.UTC);
        nights = new NightDates(layout.market());
        unnamedClock = new LocalClock(zone);
        dateOrder = hints.dateOrder();
        trend = (long) layout.order().rises() - layout.order().falls();
        isTicks = layout.order().isOffTheMinute();
    }

    void add(TableRow row, int dateColumn, Stamp stamp, Series series, double value) {
        Quote quote = new Quote(
                row.line(), stamp.date(), stamp.microOfDay(), stamp.offset(), clockOf(row, stamp), series, value);
        if (dateOrder != null || (stamp.date().order() != null && waiting.isEmpty())) {
            place(quote);
            return;
        }
        if (waiting.isEmpty()) {
            firstDoubtful = row.field(dateColumn);
        }
        waiting.add(quote);
        if (stamp.date().order() == null) {
            orderFinder.see(stamp.date()).ifPresent(this::settle);
        }
        if (waiting.size() == MAX_WAITING) {
            settleNow();
        }
    }

    /** Decides on the order of the dates from what has been seen, and refuses bars that are too coarse. */
    void conclude() {
        settleNow();
        nights.requireTrueDates(name);
        spacing.coarseStep().ifPresent(minutes -> {
            throw new InputException(name + ": its bars are " + minutes
                    + " minutes apart, which is too coarse. Give one-minute bars, or finer ones, or ticks.");
        });
    }

    /** Returns the zone in which stamps without one were read, or null if all had their own. */
    @Nullable
    ZoneId localZone() {
        return hasLocalStamps ? zone : null;
    }

    boolean isNewestFirst() {
        return trend < 0;
    }

    boolean hasAssumedDayFirst() {
        return hasAssumedDayFirst;
    }

    boolean isEmpty() {
        return placed == 0;
    }

    private LocalClock clockOf(TableRow row, Stamp stamp) {
        String zoneName = stamp.zoneName();
        if (zoneName == null) {
            hasLocalStamps |= stamp.offset() == null;
            return unnamedClock;
        }
        return namedClocks
                .computeIfAbsent(
                        zoneName, unused -> ZoneNames.of(zoneName, hints.zone()).map(LocalClock::new))
                .orElseThrow(() -> new InputException(name + ", line " + row.line() + ": '" + Excerpt.of(zoneName)
                        + "' does not name one time zone. Give it with --zone, such as Asia/Kolkata."));
    }

    private void settleNow() {
        if (waiting.isEmpty()) {
            return;
        }
        Optional<DateOrder> shown = orderFinder.shownByCourse();
        if (shown.isEmpty() && !orderFinder.isDotted()) {
            throw new InputException(name + ", line " + waiting.get(0).line() + ": the dates do not show whether '"
                    + firstDoubtful + "' has the day or the month first. Give " + orderFinder.choices() + ".");
        }
        hasAssumedDayFirst = shown.isEmpty();
        settle(shown.orElse(DateOrder.DMY));
    }

    private void settle(DateOrder order) {
        dateOrder = order;
        waiting.forEach(this::place);
        waiting.clear();
    }

    /** Returns the time as written, in microseconds since 1970. */
    @SuppressWarnings("ReferenceEquality") // A stamp keeps its date object until the date changes.
    private long local(long line, WrittenDate date, long microOfDay) {
        if (date != lastDate) {
            lastDate = date;
            lastEpochDay = lastDate.epochDay(Objects.requireNonNullElse(dateOrder, DateOrder.YMD));
        }
        if (lastEpochDay == WrittenDate.INVALID) {
            throw new InputException(name + ", line " + line + ": " + date + " is no date in the order "
                    + String.valueOf(dateOrder).toLowerCase(Locale.ROOT)
                    + (hints.dateOrder() == null
                            ? ", which the rows before it have. Write all dates alike."
                            : ". Check --date-order."));
        }
        return lastEpochDay * Stamp.MICROS_PER_DAY + microOfDay;
    }

    private void place(Quote quote) {
        Series series = quote.series();
        long local =
                nights.trueTime(local(quote.line(), quote.date(), quote.microOfDay()), series.course(), quote.line());
        isTicks |= local % Stamp.MICROS_PER_MINUTE != 0;
        long instant = quote.offset() != null
                ? local - LocalClock.micros(quote.offset())
                : quote.clock().instantOf(local, series.passes(), isNewestFirst(), isTicks);
        if (instant == LocalClock.SKIPPED) {
            skipped.add(Reason.SKIPPED_HOUR, quote.line());
        } else {
            pass(quote.line(), hints.stampsAtEnd() ? instant - 1 : instant, series, quote.value());
        }
    }

    private void pass(long line, long micros, Series series, double value) {

        if (series.hasBegun()) {
            long gapMinutes = series.minutesTo(micros);
            if (gapMinutes != 0) {
                spacing.add(gapMinutes);
            } else if (isReturns && micros != series.micros()) {
                throw new InputException(name + ", line " + line
                        + ": a second return within one minute. Give one-minute returns, or the prices themselves.");
            }
            trend += Long.signum(micros - series.micros());
        }
        series.add(micros, value, isNewestFirst());
        placed++;
        if (isLive) {
            series.flush();
        }
    }
}
