package org.fepls.producer;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.schemas.InputLimits;
import org.jspecify.annotations.Nullable;

/** Turns bars into minute returns, and keeps each symbol's position. */
public final class Returns {
    /** A bar that follows a longer gap is a heartbeat, whose change counts in the day's fall and rise alone. */
    public static final Duration MAX_GAP = InputLimits.MAX_GAP;

    private final Map<String, BarCursor> cursors = new HashMap<>();

    /** Passes on each bar of a source with its return or heartbeat, from no earlier position, but for closed hours. */
    public static void forEach(BarSource bars, BiConsumer<Bar, MinuteReturn> action) {
        Returns returns = new Returns();
        for (Bar bar = bars.next(); bar != null; bar = bars.next()) {
            MinuteReturn minute = returns.nextToSend(bar);
            if (minute != null) {
                action.accept(bar, minute);
            }
        }
    }

    /** Carries a symbol on from a position that was published earlier. */
    public void resumeFrom(Position position) {
        cursors.put(position.getSymbol(), new BarCursor(position));
    }

    /** Returns the bar's return or heartbeat, or null if its symbol is already past that minute. */
    public @Nullable MinuteReturn next(Bar bar) {
        Double close = bar.hasClose() ? bar.close() : null;
        BarCursor cursor = cursors.get(bar.symbol());
        if (cursor == null) {
            cursors.put(bar.symbol(), new BarCursor(bar));
            return new MinuteReturn(bar.symbol(), bar.minute(), null, null, close);
        }
        return switch (cursor.advance(bar)) {
            case OLD -> null;
            case RETURN -> new MinuteReturn(bar.symbol(), bar.minute(), changeOf(cursor), null, close, cursor.split());
            case GAP -> new MinuteReturn(bar.symbol(), bar.minute(), null, changeOf(cursor), close, cursor.split());
            case ROLL, FILLED, COUNTED -> new MinuteReturn(bar.symbol(), bar.minute(), null, null, close);
        };
    }

    /** Like {@link #next}, but also returns null for a bar that only fills in the hours of a closed market. */
    public @Nullable MinuteReturn nextToSend(Bar bar) {
        MinuteReturn minute = next(bar);
        return minute == null || isOfClosedMarket(minute) ? null : minute;
    }

    /** Returns the point from which a later run should carry the symbol on. */
    public Optional<Position> position(String symbol) {
        return Optional.ofNullable(cursors.get(symbol)).map(BarCursor::position);
    }

    /** Tells whether the latest heartbeat stands for a filled-in bar. Sent, it would open days without trading. */
    boolean isOfClosedMarket(MinuteReturn latest) {
        return latest.getLogReturn() == null
                && Objects.requireNonNull(cursors.get(latest.getSymbol())).isClosed();
    }

    private static @Nullable Double changeOf(BarCursor cursor) {
        double change = cursor.change(StrictMath::log);
        return Double.isNaN(change) ? null : change;
    }
}
