package org.fepls.ingest.minute;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Objects;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.ingest.read.Quote;
import org.fepls.producer.Bar;
import org.fepls.producer.Returns;
import org.fepls.producer.Splits;
import org.fepls.producer.internal.live.MinuteClosing;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** One symbol: its open minutes, and the position from which their returns are taken. */
final class SymbolFeed {
    private static final String POSITIONS = "s";

    private final String symbol;
    private final MinuteStore store;
    private final OpenMinutes open;
    private final Returns returns = new Returns();

    /** Null until the symbol has a minute. */
    private @Nullable Position position;

    /** Minutes up to this one were published by another producer. */
    private Instant historyEnd = Instant.EPOCH;

    private boolean isScaled = true;
    private boolean hasMoved;
    private long stampMicros;
    private long heardAtMillis;

    /** What a quote is to the minutes that have been published. */
    enum Timing {
        IN_TIME,
        IN_HISTORY,
        LATE
    }

    SymbolFeed(String symbol, MinuteStore store) {
        this.symbol = symbol;
        this.store = store;
        open = new OpenMinutes(symbol, store);
        byte[] stored = store.get(POSITIONS + symbol);
        if (stored != null) {
            StateReader in = new StateReader(stored);
            historyEnd = in.instant();
            isScaled = in.flag();
            resumeFrom(store.decode(in.bytes()));
        }
    }

    String symbol() {
        return symbol;
    }

    OpenMinutes open() {
        return open;
    }

    boolean isIdleSince(long millis) {
        return open.isEmpty() && heardAtMillis < millis;
    }

    /** Carries on from what another producer has published, if that goes further. */
    void catchUpWith(Position published) {
        if (position == null || published.getMinute().isAfter(position.getMinute())) {
            resumeFrom(published);
            historyEnd = Objects.requireNonNullElse(published.getLeapMinute(), published.getMinute());
            isScaled = true;
            hasMoved = true;
        }
    }

    /** Takes the quote if it is in time. */
    Timing add(Quote quote, long nowMillis) {
        Instant minute = quote.minute();
        if (position != null && (!minute.isAfter(position.getMinute()) || minute.equals(position.getLeapMinute()))) {
            return minute.isAfter(historyEnd) ? Timing.LATE : Timing.IN_HISTORY;
        }
        open.add(quote);
        stampMicros = quote.micros();
        heardAtMillis = nowMillis;
        return Timing.IN_TIME;
    }

    boolean isDue(MinuteClosing closing) {
        return !open.isEmpty() && closing.isClosed(open.first().epochMinute(), stampMicros);
    }

    /** Closes the first open minute, and returns what to publish for it, if anything. */
    @Nullable
    MinuteReturn closeFirst(Splits splits) {
        Quote last = open.removeFirst();
        if (position != null && last.isScaled() != isScaled) {
            resumeFrom(withoutPrices(position));
        }
        isScaled = last.isScaled();
        MinuteReturn minute = returns.nextToSend(new Bar(symbol, last.minute(), last.price()).with(splits));
        position = returns.position(symbol).orElseThrow();
        hasMoved = true;
        return minute == null || isScaled
                ? minute
                : new MinuteReturn(
                        symbol,
                        minute.getMinute(),
                        minute.getLogReturn(),
                        minute.getGapReturn(),
                        null,
                        minute.getSplit());
    }

    /** Returns the position as other producers may use it. The symbol must have had a minute. */
    Position publicPosition() {
        return isScaled ? requireNonNull(position) : withoutPrices(requireNonNull(position));
    }

    void save() {
        open.save();
        if (hasMoved) {
            store.put(
                    POSITIONS + symbol,
                    new StateWriter()
                            .instant(historyEnd)
                            .flag(isScaled)
                            .bytes(store.encode(requireNonNull(position)))
                            .toBytes());
            hasMoved = false;
        }
    }

    private void resumeFrom(Position from) {
        returns.resumeFrom(from);
        position = from;
    }

    private static Position withoutPrices(Position at) {
        return Position.newBuilder(at).setClose(null).setLeapClose(null).build();
    }
}
