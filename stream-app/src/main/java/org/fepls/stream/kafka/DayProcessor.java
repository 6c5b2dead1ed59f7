package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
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
import org.fepls.schemas.internal.topics.InputMark;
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

/** The day stage of one input partition: decodes records and hands each to its symbol, or does what its mark says. */
final class DayProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String STORE = AppStage.DAY.store();
    private static final Duration SIGN_OF_LIFE_INTERVAL = Duration.ofSeconds(2);

    /** The symbols take turns, so that no alert waits behind the signs of life of them all. */
    private static final int TURNS = 8;

    private static final Duration TURN = SIGN_OF_LIFE_INTERVAL.dividedBy(TURNS);

    /** Commits this rare, as in a replay, can afford a sign of life each. So a replay ends on its last statuses. */
    private static final Duration RARE_COMMITS = Duration.ofSeconds(1);

    private static final Duration HISTORY_INTERVAL = Duration.ofMillis(100);

    /** After a long stop, the producers get this long to come back before their symbols are taken for gone. */
    private static final Duration GRACE_BEFORE_FORGETTING = Duration.ofHours(1);

    private final Wiring wiring;
    private final CommitHooks hooks;
    private final WireDecoder<MinuteReturn> decoder;

    private @Nullable Task task;
    private long latestTurn;

    /** Null if the deployment has no books. */
    private @Nullable BookFeed books;

    private record Task(
            int partition,
            StreamsStore store,
            Sinks sinks,
            CommitHooks.Hook saveBeforeCommit,
            HighWaterMark requests,
            TrackedSymbols symbols,
            SymbolRepairs repairs,
            Instant startedAt) {}

    DayProcessor(Wiring wiring, CommitHooks hooks) {
        this.wiring = wiring;
        this.hooks = hooks;
        this.decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, wiring.topics(), wiring.registry());
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        StreamsStore store = new StreamsStore(context.getStateStore(STORE));
        int partition = context.taskId().partition();
        Sinks sinks = new Sinks(context, wiring);
        CommitHooks.Hook saveBeforeCommit = hooks.register(context, this::save);
        books = wiring.books() == null ? null : new BookFeed(wiring, partition, store, sinks);
        Retellings retellings = new Retellings(wiring, partition, store, sinks);
        TrackedSymbols symbols =
                new TrackedSymbols(wiring, partition, store, sinks, retellings, books, saveBeforeCommit::request);
        task = new Task(
                partition,
                store,
                sinks,
                saveBeforeCommit,
                new HighWaterMark(store, context),
                symbols,
                new SymbolRepairs(wiring, context, store, sinks, symbols, retellings, books),
                sinks.now());
        context.schedule(HISTORY_INTERVAL, PunctuationType.WALL_CLOCK_TIME, unused -> sendPasts());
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
        InputMark mark = InputMark.of(record.headers());
        MinuteReturn minute = mark != null && mark.kind() == InputMark.Kind.PAST ? null : decode(record);
        if (minute == null) {
            return;
        }
        TrackedSymbol symbol = task().symbols().get(minute.getSymbol());
        if (symbol == null && !belongsHere(minute.getSymbol(), record)) {
            return;
        }
        if (mark != null) {
            task().repairs().obey(mark, minute.getSymbol(), record);
            task().saveBeforeCommit().request();
            return;
        }
        // Or a forgotten symbol would come back, with all its alerts.
        if (symbol == null && !task().repairs().hasPassed(record)) {
            symbol = task().symbols().admit(minute.getSymbol(), record);
        }
        if (symbol != null) {
            symbol.accept(Arrivals.of(task().repairs().see(minute, record), record));
        }
    }

    /** Forgets what is on the heap: after an aborted transaction it would be ahead of the store. */
    @Override
    public void close() {
        if (task != null) {
            task.symbols().close();
            task.repairs().close();
        }
        if (books != null) {
            books.close();
        }
    }

    private void sendPasts() {
        boolean hasRetold = task().repairs().work();
        if ((books != null && books.sendPasts()) || hasRetold) {
            task().saveBeforeCommit().request();
        }
    }

    private void serveBooks(Record<byte[], byte[]> record) {
        if (task().requests().advance(record.timestamp())) {
            BookRequest request = BookRequest.readFrom(new StateReader(record.value()));
            TrackedSymbol symbol = task().symbols().get(request.symbol());
            requireNonNull(books).accept(request, symbol != null || DayStore.has(task().store(), request.symbol()));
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

    /** Tells whether a symbol that is not tracked could be, or else rejects or reroutes its record. */
    private boolean belongsHere(String symbol, Record<byte[], byte[]> record) {
        Optional<String> flaw = Symbols.flaw(symbol);
        if (flaw.isPresent()) {
            task().sinks().reject(record, RejectReason.BAD_SYMBOL, flaw.get());
        } else if (Partitions.of(symbol, wiring.inputPartitions()) != task().partition()) {
            task().sinks().reroute(symbol, record);
        } else {
            return true;
        }
        return false;
    }

    private void save() {
        if (wiring.settings().commitInterval().compareTo(RARE_COMMITS) >= 0) {
            task().symbols().announceUnsaved();
        }
        task().symbols().save();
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
        for (TrackedSymbol symbol : task().symbols().all()) {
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
        task().symbols().all().forEach(symbol -> symbol.endWaitIfDue(now));
        Duration forgetAfter = wiring.settings().forgetAfter();
        if (!forgetAfter.isZero() && now.isAfter(task().startedAt().plus(GRACE_BEFORE_FORGETTING))) {
            task().symbols().all().forEach(symbol -> symbol.forgetIfDue(forgetAfter, now));
        }
        if (timeout.isZero()) {
            return;
        }
        Silence silence = new Silence(timeout);
        // After downtime the producers need time to come back and catch up, before any day is closed on them.
        boolean hasWatchedLongEnough = !now.isBefore(keepingUpSince.get().plus(timeout));
        for (TrackedSymbol symbol : task().symbols().all()) {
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
