package org.fepls.ingest.minute;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.ingest.minute.QuoteBatch.Item;
import org.fepls.ingest.read.Quote;
import org.fepls.ingest.read.Rejection;
import org.fepls.ingest.read.UnusableException;
import org.fepls.producer.Splits;
import org.fepls.producer.internal.live.MinuteClosing;
import org.fepls.producer.internal.live.MinuteClosing.Progress;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Takes the quotes of all lanes, and publishes each symbol's minutes as they close. */
public final class MinuteStage {
    private static final String LANES = "l";
    private static final int MAX_SYMBOLS = 100_000;
    private static final Duration KEPT_ON_HEAP = Duration.ofHours(1);

    /** The symbols take turns, so that none runs far ahead of those that it is paired with. */
    private static final int MINUTES_PER_TURN = 240;

    /** Keeps a transaction short when a long backlog closes at once. */
    private static final int MINUTES_PER_CALL = 100_000;

    private final MinuteStore store;
    private final Splits splits;
    private final Outside outside;
    private final MinuteClosing closing;
    private final Map<Lane, LaneProgress> lanes = new HashMap<>();
    private final Map<String, SymbolFeed> symbols = new HashMap<>();
    private final Set<Lane> unsavedLanes = new HashSet<>();
    private final Set<SymbolFeed> unsaved = new HashSet<>();

    /** What the stage needs of the deployment. */
    public interface Outside {
        /** Returns how far any producer has published the symbol, as far as is known. */
        @Nullable
        Position positionOf(String symbol);

        void publish(MinuteReturn minute);

        void publish(Position position);

        void reject(Lane lane, Item item, UnusableException why);

        /** Takes the count of quotes whose minute another producer has published. */
        void skip(int count);
    }

    /** Carries on from what the store holds. */
    public MinuteStage(MinuteStore store, Duration closeDelay, Splits splits, Outside outside, long nowMillis) {
        this.store = store;
        this.splits = splits;
        this.outside = outside;
        closing = new MinuteClosing(closeDelay, nowMillis);
        store.scan(LANES, (unused, value) -> {
            StateReader in = new StateReader(value);
            lanes.put(Lane.readFrom(in), LaneProgress.readFrom(in));
        });
        OpenMinutes.restore(store, symbol -> feedOf(symbol).open());
    }

    /** Returns how far each lane has been read. */
    public Map<Lane, LaneProgress> lanes() {
        return Collections.unmodifiableMap(lanes);
    }

    public void accept(QuoteBatch batch, long nowMillis) {
        for (Item item : batch.items()) {
            accept(batch.lane(), item, nowMillis);
        }
        lanes.merge(batch.lane(), batch.progress(), LaneProgress::followedBy);
        unsavedLanes.add(batch.lane());
    }

    /** Takes, for every lane that exists, the time by which all that was written to it has been read. */
    public void closeMinutes(Map<Lane, Long> readUntilMillis, long nowMillis) {
        closing.see(readUntilMillis.entrySet().stream()
                .map(lane -> new Progress(
                        lanes.getOrDefault(lane.getKey(), LaneProgress.START).stampMicros(), lane.getValue()))
                .toList());
        symbols.values()
                .removeIf(feed -> feed.isIdleSince(nowMillis - KEPT_ON_HEAP.toMillis()) && !unsaved.contains(feed));
        List<SymbolFeed> due =
                symbols.values().stream().filter(feed -> feed.isDue(closing)).toList();
        due.forEach(feed -> catchUp(feed, nowMillis));
        Queue<SymbolFeed> turns = new ArrayDeque<>(due);
        for (int closed = 0; !turns.isEmpty() && closed < Math.max(MINUTES_PER_CALL, due.size()); ) {
            SymbolFeed feed = turns.remove();
            closed += takeTurn(feed, Math.min(MINUTES_PER_TURN, Math.max(1, MINUTES_PER_CALL / due.size())));
            if (feed.isDue(closing)) {
                turns.add(feed);
            }
        }
        due.forEach(feed -> outside.publish(feed.publicPosition()));
        unsaved.addAll(due);
    }

    /** Writes what has changed to the store. */
    public void save() {
        unsaved.forEach(SymbolFeed::save);
        unsaved.clear();
        for (Lane lane : unsavedLanes) {
            StateWriter out = new StateWriter();
            lane.writeTo(out);
            requireNonNull(lanes.get(lane)).writeTo(out);
            store.put(LANES + lane.partition() + " " + lane.topic(), out.toBytes());
        }
        unsavedLanes.clear();
    }

    private void accept(Lane lane, Item item, long nowMillis) {
        Quote quote = item.quote();
        if (symbols.size() >= MAX_SYMBOLS && !symbols.containsKey(quote.symbol())) {
            outside.reject(
                    lane,
                    item,
                    new UnusableException(
                            Rejection.TOO_MANY_SYMBOLS,
                            quote.symbol()
                                    + " is new, and 100,000 symbols have traded within an hour. Check --symbol-column"));
            return;
        }
        SymbolFeed feed = feedOf(quote.symbol());
        catchUp(feed, nowMillis);
        unsaved.add(feed);
        switch (feed.add(quote, nowMillis)) {
            case IN_TIME -> closing.hear(quote.epochMinute(), nowMillis);
            case IN_HISTORY -> outside.skip(item.count());
            case LATE ->
                outside.reject(
                        lane,
                        item,
                        new UnusableException(
                                Rejection.LATE,
                                quote.symbol() + " had a price of " + quote.price() + " at " + quote.minute()
                                        + " after that minute had closed. To wait longer, raise close-delay-seconds"));
        }
    }

    private int takeTurn(SymbolFeed feed, int mostMinutes) {
        int closed = 0;
        for (; closed < mostMinutes && feed.isDue(closing); closed++) {
            MinuteReturn minute = feed.closeFirst(splits);
            if (minute != null) {
                outside.publish(minute);
            }
        }
        return closed;
    }

    /** A position ahead of the clock comes of a wrong stamp, and would shut the live prices out. */
    private void catchUp(SymbolFeed feed, long nowMillis) {
        Position published = outside.positionOf(feed.symbol());
        if (published != null && published.getMinute().toEpochMilli() <= nowMillis) {
            feed.catchUpWith(published);
        }
    }

    private SymbolFeed feedOf(String symbol) {
        return symbols.computeIfAbsent(symbol, unused -> new SymbolFeed(symbol, store));
    }
}
