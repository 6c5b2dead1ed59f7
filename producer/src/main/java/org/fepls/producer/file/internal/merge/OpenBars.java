package org.fepls.producer.file.internal.merge;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fepls.producer.Bar;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.internal.live.MinuteClosing;
import org.fepls.producer.internal.live.MinuteClosing.Progress;
import org.fepls.schemas.InputLimits;

/** The minutes of a pipe whose price may still change. Each becomes a bar when it closes. */
final class OpenBars {
    private final MinuteClosing closing;
    private final Consumer<Bar> closed;
    private final Map<String, Symbol> symbols = new LinkedHashMap<>();
    private long stampMicros = Long.MIN_VALUE;
    private long readUntilMillis;

    /** A price, as the bar that it would make. */
    record Tick(long micros, Bar bar) {}

    private static final class Symbol {
        /** A future has a tick for each of its contracts. */
        final NavigableMap<Long, Map<String, Tick>> open = new TreeMap<>();

        long stampMicros;
        long closedMinute;
    }

    OpenBars(MinuteClosing closing, Consumer<Bar> closed) {
        this.closing = closing;
        this.closed = closed;
    }

    /** Takes a price, unless its minute has closed. */
    boolean add(Tick tick, long nowMillis) {
        Symbol symbol = symbols.computeIfAbsent(tick.bar().symbol(), unused -> new Symbol());
        long minute = Stamp.minuteOf(tick.micros());
        long minutesBack = symbol.closedMinute - minute;
        // A longer step back shows that the closed minute was a stray, which is for later stages to drop.
        if (minutesBack >= 0 && minutesBack <= InputLimits.MAX_LEAP.toMinutes()) {
            return false;
        }
        symbol.open
                .computeIfAbsent(minute, unused -> new LinkedHashMap<>())
                .merge(
                        Objects.toString(tick.bar().contract(), ""),
                        tick,
                        (known, next) -> next.micros() >= known.micros() ? next : known);
        symbol.stampMicros = tick.micros();
        stampMicros = tick.micros();
        closing.hear(minute, nowMillis);
        closing.see(List.of(new Progress(stampMicros, readUntilMillis)));
        closeDue(symbol);
        return true;
    }

    /** Notes that the pipe has nothing more now. */
    void noteEmpty(long nowMillis) {
        readUntilMillis = nowMillis;
        closing.see(List.of(new Progress(stampMicros, readUntilMillis)));
        symbols.values().forEach(this::closeDue);
    }

    void closeAll() {
        symbols.values().stream()
                .flatMap(symbol -> symbol.open.values().stream())
                .flatMap(ticks -> ticks.values().stream())
                .map(Tick::bar)
                .sorted(Comparator.comparing(Bar::minute))
                .forEach(closed);
        symbols.clear();
    }

    private void closeDue(Symbol symbol) {
        while (!symbol.open.isEmpty() && closing.isClosed(symbol.open.firstKey(), symbol.stampMicros)) {
            symbol.closedMinute = symbol.open.firstKey();
            symbol.open.pollFirstEntry().getValue().values().forEach(tick -> closed.accept(tick.bar()));
        }
    }
}
