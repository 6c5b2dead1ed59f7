package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
import org.fepls.stream.pair.Pair;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.jspecify.annotations.Nullable;

/** The day stage of one input partition: decodes records and hands each to its symbol, or does what its mark says. */
final class DayProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String STORE = AppStage.DAY.store();
    private static final Duration SIGN_OF_LIFE_INTERVAL = Duration.ofSeconds(2);

    /** The symbols take turns, so that no alert waits behind the signs of life of them all. */
    private static final int TURNS = 8;

    private static final Duration TURN = SIGN_OF_LIFE_INTERVAL.dividedBy(TURNS);

    private static final Duration HISTORY_INTERVAL = Duration.ofMillis(100);

    /** After a long stop, the producers get this long to come back before their symbols are taken for gone. */
    private static final Duration GRACE_BEFORE_FORGETTING = Duration.ofHours(1);

    private final Wiring wiring;
    private final CommitHooks hooks;
    private final WireDecoder<MinuteReturn> decoder;
    private final Map<String, TrackedSymbol> symbols = new HashMap<>();
    private final List<TrackedSymbol> unsaved = new ArrayList<>();
    private @Nullable Task task;
    private long latestTurn;

    /** Null if the deployment has no books. */
    private @Nullable BookFeed books;

    /**
     * What lasts as long as the task does.
     *
     * @param repairs the last input record that had a mark, or whose symbol was being retold
     */
    private record Task(
            int partition,
            StreamsStore store,
            Sinks sinks,
            CommitHooks.Hook saveBeforeCommit,
            HighWaterMark requests,
            HighWaterMark repairs,
            Retellings retellings,
            OpenSeams seams,
            Instant startedAt) {}

    DayProcessor(Wiring wiring, CommitHooks hooks) {
        this.wiring = wiring;
        this.hooks = hooks;
        this.decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, wiring.topics(), wiring.registry());
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        StreamsStore store = new StreamsStore(context.getStateStore(STORE));
        int partition = context.taskId().partition();
        Sinks sinks = new Sinks(context, wiring);
        task = new Task(
                partition,
                store,
                sinks,
                hooks.register(context, this::save),
                new HighWaterMark(store, context),
                new HighWaterMark(store, context, "\tinput"),
                new Retellings(wiring, partition, store, sinks),
                new OpenSeams(store),
                sinks.now());
        // What an earlier life of the task left unsaved belongs to an aborted transaction.
        unsaved.clear();
        books = wiring.books() == null ? null : new BookFeed(wiring, partition, store, sinks);
        // If they do not all fit, the heap goes to those that are heard from first.
        List<String> stored = DayStore.symbols(store);
        if (wiring.room().tryTakeAll(stored)) {
            stored.forEach(this::track);
        }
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
        if (minute == null || !(symbols.containsKey(minute.getSymbol()) || belongsHere(minute.getSymbol(), record))) {
            return;
        }
        if (mark == null) {
            accept(minute, record);
        } else if (task().repairs().advance(record.timestamp())) {
            obey(mark, minute.getSymbol(), record);
            task().saveBeforeCommit().request();
        }
    }

    /** Forgets what is on the heap: after an aborted transaction it would be ahead of the store. */
    @Override
    public void close() {
        List.copyOf(symbols.keySet()).forEach(this::untrack);
        if (task != null) {
            task.retellings().stop();
        }
        if (books != null) {
            books.close();
        }
    }

    private void accept(MinuteReturn minute, Record<byte[], byte[]> record) {
        TrackedSymbol symbol = symbols.get(minute.getSymbol());
        // Should Kafka forget the offsets, a forgotten symbol must not come back with all its alerts.
        if (symbol == null && !task().repairs().hasPassed(record.timestamp())) {
            symbol = admit(minute.getSymbol(), record);
        }
        if (symbol == null) {
            return;
        }
        MinuteReturn joined = task().seams().join(minute);
        if (task().retellings().concerns(minute.getSymbol()) && task().repairs().advance(record.timestamp())) {
            task().retellings().keep(joined, record);
        }
        symbol.accept(Arrivals.of(joined, record));
    }

    private void obey(InputMark mark, String symbol, Record<byte[], byte[]> record) {
        Set<String> pairs = wiring.rules().pairs().involving(symbol).stream()
                .map(Pair::name)
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> lines = mark.lines();
        if (mark.kind() == InputMark.Kind.FORGET) {
            lines.stream().filter(pair -> isPairOf(symbol, pair)).forEach(pairs::add);
            forget(symbol, pairs);
        } else if (mark.kind() == InputMark.Kind.REPLACE) {
            if (symbols.containsKey(symbol) || admit(symbol, record) != null) {
                retell(symbol, new Retelling.Order(pairs, true));
            }
        } else if (lines.contains(wiring.topics().applicationId()) && pairs.contains(lines.get(lines.size() - 1))) {
            retell(symbol, new Retelling.Order(Set.of(lines.get(lines.size() - 1)), false));
        }
    }

    private static boolean isPairOf(String symbol, String name) {
        try {
            Pair pair = Pair.parse(name);
            return pair.name().equals(name) && pair.symbols().contains(symbol);
        } catch (IllegalArgumentException noPair) {
            return false;
        }
    }

    private void retell(String symbol, Retelling.Order order) {
        sendAllOf(symbol);
        task().retellings().order(symbol, order);
    }

    private void sendPasts() {
        boolean hasRetold = task().retellings().work(task().repairs().offset(), this::takeOver);
        if ((books != null && books.sendPasts()) || hasRetold) {
            task().saveBeforeCommit().request();
        }
    }

    /** A symbol that has a new past goes on from where its retelling has ended. */
    private void takeOver(Retelling retelling, @Nullable Seam openSeam) {
        String symbol = retelling.symbol;
        sendAllOf(symbol);
        if (retelling.order.isReplaced()) {
            boolean isTracked = symbols.containsKey(symbol);
            clear(symbol, openSeam);
            new DayStore(task().store(), retelling.days).save();
            if (isTracked) {
                track(symbol);
            }
        }
    }

    private void forget(String symbol, Set<String> pairs) {
        sendAllOf(symbol);
        task().retellings().cancel(symbol);
        clear(symbol, null);
        untrack(symbol);
        pairs.forEach(pair -> task().sinks().restart(pair, symbol, Restart.FORGOTTEN));
    }

    private void sendAllOf(String symbol) {
        TrackedSymbol tracked = symbols.get(symbol);
        if (tracked != null) {
            tracked.sendAll();
        }
    }

    /** Deletes what the store and the books have of the symbol's past. */
    private void clear(String symbol, @Nullable Seam openSeam) {
        TrackedSymbol tracked = symbols.get(symbol);
        if (tracked != null) {
            unsaved.remove(tracked);
            tracked.close();
        }
        StateKeys.deleteAll(task().store(), symbol, Set.of(BookFeed.KIND));
        task().seams().set(symbol, openSeam);
        if (books != null) {
            books.renew(symbol);
        }
    }

    private void serveBooks(Record<byte[], byte[]> record) {
        if (task().requests().advance(record.timestamp())) {
            BookRequest request = BookRequest.readFrom(new StateReader(record.value()));
            TrackedSymbol symbol = symbols.get(request.symbol());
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

    /** Starts to track a symbol, or rejects its record for want of room. */
    private @Nullable TrackedSymbol admit(String symbol, Record<byte[], byte[]> record) {
        boolean isNew = !DayStore.has(task().store(), symbol);
        Optional<String> refusal = isNew && symbols.size() >= wiring.settings().maxSymbolsPerPartition()
                ? Optional.of(symbol + " is new, and its partition has " + symbols.size()
                        + " symbols. Raise max-symbols-per-partition")
                : wiring.room().tryTake(symbol, isNew);
        if (refusal.isEmpty()) {
            return track(symbol);
        }
        wiring.room().noteRefusal(refusal.get(), task().sinks().now());
        task().sinks().reject(record, RejectReason.TOO_MANY_SYMBOLS, refusal.get());
        return null;
    }

    private void untrack(String symbol) {
        TrackedSymbol tracked = symbols.remove(symbol);
        if (tracked != null) {
            tracked.close();
            wiring.room().giveBack(symbol);
        }
    }

    private TrackedSymbol track(String symbol) {
        TrackedSymbol tracked =
                new TrackedSymbol(symbol, task().store(), task().sinks(), wiring, task().retellings(), this::saveLater);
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
        Duration forgetAfter = wiring.settings().forgetAfter();
        if (!forgetAfter.isZero() && now.isAfter(task().startedAt().plus(GRACE_BEFORE_FORGETTING))) {
            symbols.values().forEach(symbol -> symbol.forgetIfDue(forgetAfter, now));
        }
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
