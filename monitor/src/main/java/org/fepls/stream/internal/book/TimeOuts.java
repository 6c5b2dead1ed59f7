package org.fepls.stream.internal.book;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fepls.stream.internal.PathMinute;
import org.jspecify.annotations.Nullable;

/**
 * Decides by the clock which symbols the books should no longer wait for. It changes nothing itself: its driver sends
 * each verdict through the stage's input as a {@link BookInput.TimeOut}.
 *
 * <p>A book goes on to a minute that a live symbol of its own has passed, or to a trade that has just been made. So
 * history never times anything out, however slowly it is published.
 */
public final class TimeOuts {
    /** A minute that is no older than this is live. */
    private static final int LIVE_MINUTES = 15;

    /** Old minutes that follow each other sooner than this are a backlog, and otherwise a delayed feed. */
    private static final Duration BACKLOG_PAUSE = Duration.ofSeconds(10);

    private static final Duration DELAY_JITTER = Duration.ofSeconds(45);

    /** A verdict is dropped on its way while the app lags. */
    private static final Duration REPEAT_AFTER = Duration.ofSeconds(2);

    private final BookStage stage;
    private final Duration wait;
    private final Map<String, Feed> feeds = new HashMap<>();

    private record Passed(long minute, Instant at) {}

    private static final class Feed {
        final Deque<Passed> lately = new ArrayDeque<>();

        /** The latest minute that it passed live, at least the wait ago. */
        long leadsTo = Minutes.NEVER;

        @Nullable
        PathMinute latest;

        boolean keepsPace;
        Instant backlogUntil = Instant.MIN;
        Passed verdict = new Passed(Minutes.NEVER, Instant.MIN);

        void hear(PathMinute record, Instant now) {
            PathMinute before = latest;
            if (before != null && !record.minute().isAfter(before.minute())) {
                return;
            }
            latest = record;
            if (before != null) {
                boolean isSoon =
                        record.receivedAt().isBefore(before.receivedAt().plus(BACKLOG_PAUSE));
                keepsPace = !isSoon && delay(record).minus(delay(before)).abs().compareTo(DELAY_JITTER) <= 0;
                if (isSoon && delay(record).toMinutes() > LIVE_MINUTES) {
                    backlogUntil = now.plus(BACKLOG_PAUSE);
                }
            }
        }

        void note(long completeUntil, Instant now, Duration wait) {
            long noted = lately.isEmpty() ? leadsTo : lately.getLast().minute();
            if (completeUntil > noted && (keepsPace || isLive(completeUntil, now))) {
                lately.add(new Passed(completeUntil, now));
            }
            while (!lately.isEmpty() && !now.isBefore(lately.getFirst().at().plus(wait))) {
                leadsTo = lately.removeFirst().minute();
            }
        }

        /** Notes the verdict, unless the symbol is catching up or the same one is still on its way. */
        boolean timeOut(long minute, Instant now) {
            if (now.isBefore(backlogUntil)
                    || (minute <= verdict.minute() && now.isBefore(verdict.at().plus(REPEAT_AFTER)))) {
                return false;
            }
            verdict = new Passed(minute, now);
            return true;
        }

        private static Duration delay(PathMinute record) {
            return Duration.between(record.minute(), record.receivedAt());
        }
    }

    public TimeOuts(BookStage stage, Duration wait) {
        this.stage = stage;
        this.wait = wait;
    }

    /** Takes what the stage is given, to tell a feed from a backlog. */
    public void hear(BookInput.Prices prices, Instant now) {
        Feed feed = feed(prices.symbol());
        prices.minutes().forEach(record -> feed.hear(record, now));
    }

    /** Returns the time-outs to send now. Call it several times within the wait. */
    public List<BookInput.TimeOut> due(Instant now) {
        feeds.keySet().retainAll(stage.symbols());
        stage.symbols().forEach(symbol -> feed(symbol).note(stage.member(symbol).completeUntil(), now, wait));
        Map<String, Long> overdue = new TreeMap<>();
        Set<String> indispensable = new HashSet<>();
        stage.forEachBook((book, symbols) -> {
            long byPrices = Math.min(leadOf(symbols), Minutes.of(now) - 1);
            long trade = book.nextChangeMinute();
            long byTrade = isLive(trade, now) && trade <= Minutes.of(now.minus(wait)) ? trade - 1 : Minutes.NEVER;
            for (String symbol : symbols) {
                Member member = stage.member(symbol);
                long minute = member.awaitsPast() ? byPrices : Math.max(byPrices, byTrade);
                // Only a book that is running has alerts to hold up. Any other would go through history without it.
                if (member.awaitsPast() && book.nextMinute() < byPrices - LIVE_MINUTES) {
                    indispensable.add(symbol);
                } else if (member.passedUntil() < minute) {
                    overdue.merge(symbol, minute, Math::max);
                }
            }
        });
        List<BookInput.TimeOut> due = new ArrayList<>();
        overdue.forEach((symbol, minute) -> {
            if (!indispensable.contains(symbol) && feed(symbol).timeOut(minute, now)) {
                due.add(new BookInput.TimeOut(symbol, Minutes.start(minute)));
            }
        });
        return due;
    }

    private long leadOf(Set<String> symbols) {
        long lead = Minutes.NEVER;
        for (String symbol : symbols) {
            lead = Math.max(lead, feed(symbol).leadsTo);
        }
        return lead;
    }

    private Feed feed(String symbol) {
        return feeds.computeIfAbsent(symbol, unused -> new Feed());
    }

    private static boolean isLive(long minute, Instant now) {
        return minute >= Minutes.of(now) - LIVE_MINUTES;
    }
}
