package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.kafka.internal.runtime.CommitHooks;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.PairMonitor;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.IncompatibleStateException;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** The pair stage of one partition: hands each day event to its pair. */
final class PairProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String STORE = AppStage.PAIR.store();
    private static final byte[] MODEL_KEY = StateKeys.of('m', "");

    private final Wiring wiring;
    private final CommitHooks hooks;
    private final Map<String, PairMonitor> monitors = new HashMap<>();
    private @Nullable Task task;
    private boolean isModelStored;

    private record Task(
            int partition,
            ByteStore store,
            CommitHooks.Hook saveBeforeCommit,
            Sinks sinks,
            Postponed postponed,
            AwaitedPasts awaitedPasts,
            HighWaterMark progress,
            Cancellable greeting) {}

    PairProcessor(Wiring wiring, CommitHooks hooks) {
        this.wiring = wiring;
        this.hooks = hooks;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        close();
        StreamsStore store = new StreamsStore(context.getStateStore(STORE));
        task = new Task(
                context.taskId().partition(),
                store,
                hooks.register(context, store::flush),
                new Sinks(context, wiring),
                new Postponed(store),
                new AwaitedPasts(store),
                new HighWaterMark(store, context),
                context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, this::announceListedPairs));
        byte[] stored = store.get(MODEL_KEY);
        isModelStored = stored != null;
        if (stored != null) {
            IncompatibleStateException.requireSameModel(
                    new StateReader(stored).text(), wiring.rules().model().stateFormat());
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (!isModelStored) {
            task().store()
                    .put(
                            MODEL_KEY,
                            new StateWriter()
                                    .text(wiring.rules().model().stateFormat())
                                    .toBytes());
            isModelStored = true;
        }
        if (task().progress().advance(record.timestamp())) {
            take(new String(record.key(), UTF_8), record);
        }
        task().saveBeforeCommit().request();
    }

    /** Forgets what is on the heap: after an aborted transaction it would be ahead of the store. */
    @Override
    public void close() {
        monitors.values().forEach(PairMonitor::release);
        monitors.clear();
    }

    private void take(String pair, Record<byte[], byte[]> record) {
        byte[] value = record.value();
        Instant writtenAt = Instant.ofEpochMilli(record.timestamp());
        PairMonitor monitor = monitor(pair);
        task().postponed().take(pair).ifPresent(earlier -> accept(monitor, earlier, writtenAt));
        SymbolEvents taken = SymbolEvents.fromBytes(value);
        Restart restart = Restart.of(record.headers());
        if (restart != null) {
            restart(Pair.parse(pair), taken.symbol(), restart);
            return;
        }
        if (task().awaitedPasts().of(pair).contains(taken.symbol())) {
            return;
        }
        long pairCount = (long) monitors.size() * wiring.eventPartitions();
        if (monitor.isQuietOpening(taken.symbol(), taken.events())
                && Postponed.isWorthwhile(pairCount, taken, task().sinks().now())) {
            task().postponed().put(pair, value);
            task().sinks().remind(pair, new SymbolEvents(taken.symbol(), List.of()).toBytes());
        } else {
            accept(monitor, taken, writtenAt);
        }
    }

    /** Unless the pair has asked for this past, it begins afresh, and so needs those of its other symbols too. */
    private void restart(Pair pair, String symbol, Restart why) {
        String name = pair.name();
        Set<String> awaited = new TreeSet<>(task().awaitedPasts().of(name));
        boolean isForgotten = why == Restart.FORGOTTEN;
        if (!awaited.remove(symbol) || isForgotten) {
            PairMonitor cleared = requireNonNull(monitors.remove(name));
            cleared.clear(isForgotten ? symbol : null);
            cleared.release();
            boolean isMonitored = wiring.rules().pairs().involving(symbol).contains(pair);
            for (String other : pair.symbols()) {
                if (isMonitored && !other.equals(symbol) && awaited.add(other)) {
                    task().sinks().askForPast(other, name);
                }
            }
        }
        task().awaitedPasts().set(name, awaited);
        if (isForgotten) {
            wiring.rules()
                    .measures()
                    .monitored()
                    .forEach(measure -> task().sinks().delete(Topic.PAIR_STATUS.of(measure), name));
        }
    }

    private static void accept(PairMonitor monitor, SymbolEvents taken, Instant writtenAt) {
        for (DayEvent event : taken.events()) {
            monitor.accept(taken.symbol(), event, writtenAt);
        }
    }

    private PairMonitor monitor(String pair) {
        return monitors.computeIfAbsent(
                pair,
                name -> new PairMonitor(
                        Pair.parse(name), wiring.rules(), task().store(), wiring.budget(), task().sinks()));
    }

    private void announceListedPairs(long nowMillis) {
        task().greeting().cancel();
        for (Pair pair : wiring.rules().pairs().listed()) {
            if (Partitions.of(pair.name(), wiring.eventPartitions()) == task().partition()) {
                monitor(pair.name()).announceIfUnheard(Instant.ofEpochMilli(nowMillis));
            }
        }
    }

    private Task task() {
        return requireNonNull(task);
    }
}
