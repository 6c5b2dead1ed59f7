package org.fepls.producer.feed;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.fepls.producer.Troubles;
import org.fepls.producer.feed.Binance.Kline;
import org.jspecify.annotations.Nullable;

/** One symbol of a feed. A bar is published once the exchange shows a later one, so our own clock cannot cut it short. */
final class SymbolPoller {
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);
    /** An exchange that gives the same newest bar for so long has stopped trading, and that bar is complete. */
    private static final Duration STANDSTILL = Duration.ofMinutes(3);

    private final String symbol;
    private final Binance binance;
    private final Feed.Outlet outlet;
    private final Pace pace;
    private final Consumer<String> remarks;
    private final Troubles troubles;
    /** Every bar that opens before this has been published. */
    private Instant from;

    private Instant due;
    private @Nullable Kline newest;
    private Instant newestSince;
    private Instant heartbeatDue;
    private boolean isLive;
    private boolean isHalted;

    SymbolPoller(
            String symbol, Instant from, Binance binance, Feed.Outlet outlet, Pace pace, Consumer<String> remarks) {
        this.symbol = symbol;
        this.from = from;
        this.binance = binance;
        this.outlet = outlet;
        this.pace = pace;
        this.remarks = remarks;
        troubles = new Troubles(first -> remarks.accept(symbol + ": " + first.remark()));
        due = pace.now();
        newestSince = due;
        heartbeatDue = due;
    }

    Instant due() {
        return due;
    }

    void poll() {
        List<Kline> page;
        try {
            page = binance.page(symbol, from);
        } catch (InputException refusal) {
            halt("Binance no longer serves it");
            due = pace.now().plus(MINUTE);
            return;
        }
        take(page.stream().filter(kline -> !kline.openTime().isBefore(from)).toList());
    }

    private void take(List<Kline> page) {
        for (int index = 1; index < page.size(); index++) {
            // Of two bars that open within one minute, the later has its close.
            if (page.get(index).minute().isAfter(page.get(index - 1).minute())) {
                publish(page.get(index - 1));
            }
        }
        Instant now = pace.now();
        Kline last = page.isEmpty() ? null : page.get(page.size() - 1);
        if (!Objects.equals(last, newest) && last != null) {
            newestSince = now;
        }
        newest = last;
        if (last != null && page.size() > 2 && page.get(0).openTime().isBefore(from)) {
            due = now;
        } else {
            keepUp(now);
        }
    }

    private void keepUp(Instant now) {
        if (!now.isBefore(newestSince.plus(STANDSTILL))) {
            if (newest != null) {
                publish(newest);
            }
            halt("no new bar for " + STANDSTILL.toMinutes() + " minutes, so it is halted or delisted");
            due = now.plus(LONGEST_PAUSE);
            return;
        }
        if (newest != null && !isLive) {
            isLive = true;
            isHalted = false;
            remarks.accept(symbol + ": up to date, and following the market.");
        }
        if (newest != null && !now.isBefore(heartbeatDue)) {
            // A heartbeat past a bar that is still to come could close its day without it.
            outlet.heartbeat(symbol, newest.minute());
            heartbeatDue = now.truncatedTo(ChronoUnit.MINUTES).plus(MINUTE);
        }
        Duration untilClose = newest == null
                ? LONGEST_PAUSE
                : Duration.between(now, newest.openTime().plus(MINUTE));
        due = now.plus(Collections.max(List.of(SHORTEST_PAUSE, Collections.min(List.of(untilClose, LONGEST_PAUSE)))));
    }

    /** It sends no heartbeat from now on, since one would pass for a healthy market. */
    private void halt(String reason) {
        if (!isHalted) {
            remarks.accept(symbol + ": " + reason + ". It will show as stalled until bars come again.");
        }
        isHalted = true;
        isLive = false;
    }

    private void publish(Kline kline) {
        if (kline.close() > 0 && Double.isFinite(kline.close())) {
            Bar bar = new Bar(symbol, kline.minute(), kline.close());
            outlet.publish(bar);
            troubles.add(bar);
        } else {
            remarks.accept(symbol + ": skipped the bar of " + kline.minute() + ", which has no positive close.");
        }
        from = kline.minute().plus(MINUTE);
    }
}
