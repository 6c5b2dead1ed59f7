package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Symbols;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.stream.day.DayStore;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.Silence;
import org.fepls.stream.kafka.internal.book.BookRequest;
import org.fepls.stream.kafka.internal.runtime.CommitHooks;
import org.fepls.stream.state.StateReader;
import org.jspecify.annotations.Nullable;

/** The day stage of one input partition: decodes records and hands each to its symbol. */
final class DayProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String STORE = AppStage.DAY.store();
    private static final Duration SIGN_OF_LIFE_INTERVAL = Duration.ofSeconds(2);

    /** The symbols take turns, so that no alert waits behind the signs of life of them all. */
    private static final int TURNS = 8;

    private static final Duration TURN = SIGN_OF_LIFE_INTERVAL.dividedBy(TURNS);

    private static final Duration HISTORY_INTERVAL = Duration.ofMillis(100);

    private final Wiring wiring;
    private final CommitHooks hooks;
    private final WireDecoder<MinuteReturn> decoder;
    private final Map<String, TrackedSymbol> symbols = new HashMap<>();
    private final List<TrackedSymbol> unsaved = new ArrayList<>();
    private @Nullable Task task;
    private long latestTurn;

    /** Null if the deployment has no books. */
    private @Nullable BookFeed books;

    private record Task(
            int partition,
            StreamsStore store,
            Sinks sinks,
            CommitHooks.Hook saveBeforeCommit,
            HighWaterMark requests) {}

    DayProcessor(Wiring wiring, CommitHooks hooks) {
        this.wiring = wiring;
        this.hooks = hooks;
        this.decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, wiring.topics(), wiring.registry());
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        StreamsStore store = new StreamsStore(context.getStateStore(STORE));
        task = new Task(
                context.taskId().partition(),
                store,
                new Sinks(context, wiring),
                hooks.register(context, this::save),
                new HighWaterMark(store, context));
        // What an earlier life of the task left unsaved belongs to an aborted transaction.
        unsaved.clear();
        if (wiring.books() != null) {
            BookFeed feed = new BookFeed(wiring, wiring.books(), task.partition(), store, task.sinks());
            books = feed;
            context.schedule(HISTORY_INTERVAL, PunctuationType.WALL_CLOCK_TIME, unused -> {
                if (feed.sendPasts()) {
                    task().saveBeforeCommit().request();
                }
            });
        }
        DayStore.symbols(task.store()).forEach(this::track);
        context.schedule(TURN, PunctuationType.WALL_CLOCK_TIME, this::announce);
        context.schedule(
                SIGN_OF_LIFE_INTERVAL,
                PunctuationType.WALL_CLOCK_TIME,
                nowMillis -> lookAtClock(Instant.ofEpochMilli(nowMillis)));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (record.key() == MonitorTopology.REQUEST_KEY) {
            serveBooks(record);
            return;
        }
        MinuteReturn minute = decode(record);
        if (minute == null) {
            return;
        }
        TrackedSymbol symbol = symbols.get(minute.getSymbol());
        if (symbol == null) {
            symbol = admit(minute.getSymbol(), record);
        }
        if (symbol != null) {
            symbol.accept(Arrivals.of(minute, record.value(), record.timestamp(), record.headers()));
        }
    }

    /** Forgets what is on the heap: after an aborted transaction it would be ahead of the store. */
    @Override
    public void close() {
        symbols.values().forEach(TrackedSymbol::close);
        symbols.clear();
        if (books != null) {
            books.close();
        }
    }

    private void serveBooks(Record<byte[], byte[]> record) {
        if (task().requests().advance(record.timestamp())) {
            BookRequest request = BookRequest.readFrom(new StateReader(record.value()));
            TrackedSymbol symbol = symbols.get(request.symbol());
            requireNonNull(books).accept(request, symbol != null);
            if (symbol != null) {
                symbol.sendMinutesTo(books.tapOf(request.symbol()));
            }
        }
        task().saveBeforeCommit().request();
    }

    private @Nullable MinuteReturn decode(Record<byte[], byte[]> record) {
        if (record.value() != null && record.value().length > InputLimits.MAX_RECORD_BYTES) {
            task().sinks()
                    .reject(
                            record,
                            RejectReason.TOO_LARGE,
                            record.value().length + " bytes, and the limit is " + InputLimits.MAX_RECORD_BYTES);
            return null;
        }
        try {
            return decoder.decode(record.value(), record.headers());
        } catch (UndecodableException e) {
            task().sinks().reject(record, RejectReason.UNDECODABLE, String.valueOf(e.getMessage()));
            return null;
        }
    }

    /** Starts to track a symbol that is new here, or else rejects or reroutes its record. */
    private @Nullable TrackedSymbol admit(String symbol, Record<byte[], byte[]> record) {
        Optional<String> flaw = Symbols.flaw(symbol);
        if (flaw.isPresent()) {
            task().sinks().reject(record, RejectReason.BAD_SYMBOL, flaw.get());
        } else if (Partitions.of(symbol, wiring.inputPartitions()) != task().partition()) {
            task().sinks().reroute(symbol, record);
        } else if (symbols.size() >= wiring.settings().maxSymbolsPerPartition()) {
            task().sinks()
                    .reject(
                            record,
                            RejectReason.TOO_MANY_SYMBOLS,
                            symbol + " is new, and its partition has " + symbols.size()
                                    + " symbols. Raise max-symbols-per-partition");
        } else {
            return track(symbol);
        }
        return null;
    }

    private TrackedSymbol track(String symbol) {
        TrackedSymbol tracked = new TrackedSymbol(symbol, task().store(), task().sinks(), wiring, this::saveLater);
        tracked.sendMinutesTo(books == null ? null : books.tapOf(symbol));
        symbols.put(symbol, tracked);
        return tracked;
    }

    private void saveLater(TrackedSymbol symbol) {
        unsaved.add(symbol);
        task().saveBeforeCommit().request();
    }

    private void save() {
        unsaved.forEach(TrackedSymbol::save);
        unsaved.clear();
        if (books != null) {
            books.flush();
        }
        task().store().flush();
    }

    /** Also makes up for the turns that a busy thread has missed. */
    private void announce(long nowMillis) {
        long turn = nowMillis / TURN.toMillis();
        long turnsDue = turn - latestTurn;
        latestTurn = turn;
        int place = 0;
        for (TrackedSymbol symbol : symbols.values()) {
            if (Math.floorMod(turn - place++, TURNS) < turnsDue) {
                symbol.announce();
            }
        }
    }

    private void lookAtClock(Instant now) {
        Duration timeout = wiring.settings().silenceTimeout();
        Optional<Instant> keepingUpSince = wiring.lag().keepingUpSince(task().partition());
        if (keepingUpSince.isEmpty()) {
            return;
        }
        symbols.values().forEach(symbol -> symbol.endWaitIfDue(now));
        if (timeout.isZero()) {
            return;
        }
        Silence silence = new Silence(timeout);
        // After downtime the producers need time to come back and catch up, before any day is closed on them.
        boolean hasWatchedLongEnough = !now.isBefore(keepingUpSince.get().plus(timeout));
        for (TrackedSymbol symbol : symbols.values()) {
            symbol.noteSilence(silence, now);
            if (hasWatchedLongEnough) {
                symbol.timeOutIfDue(silence, now);
            }
        }
    }

    private Task task() {
        return requireNonNull(task);
    }
}
