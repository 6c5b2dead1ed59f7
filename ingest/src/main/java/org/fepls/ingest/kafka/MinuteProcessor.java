package org.fepls.ingest.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.ingest.minute.Lane;
import org.fepls.ingest.minute.MinuteStage;
import org.fepls.ingest.minute.MinuteStore;
import org.fepls.ingest.minute.QuoteBatch;
import org.fepls.ingest.minute.QuoteBatch.Item;
import org.fepls.ingest.minute.QuoteBatch.Original;
import org.fepls.ingest.read.UnusableException;
import org.fepls.stream.kafka.internal.runtime.CommitHooks;
import org.jspecify.annotations.Nullable;

/** Drives the one stage of minutes, which sees the batches of all partitions. */
final class MinuteProcessor implements Processor<byte[], byte[], byte[], byte[]>, MinuteStage.Outside {
    private static final Duration CLOSE_INTERVAL = Duration.ofMillis(100);

    private final IngestWiring wiring;
    private final CommitHooks hooks;
    private @Nullable Task task;

    private record Task(
            ProcessorContext<byte[], byte[]> context,
            MinuteStage stage,
            SourceWatch.Following sources,
            Rejecter rejecter,
            CommitHooks.Hook save) {}

    MinuteProcessor(IngestWiring wiring, CommitHooks hooks) {
        this.wiring = wiring;
        this.hooks = hooks;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        MinuteStage stage = new MinuteStage(
                new StoreOfStreams(context.getStateStore(IngestNames.STORE), wiring),
                wiring.ingestion().closeDelay(),
                wiring.ingestion().splits(),
                this,
                System.currentTimeMillis());
        task = new Task(
                context,
                stage,
                wiring.sources().follow(stage.lanes()),
                new Rejecter(context, IngestTopology.LATE, wiring.meters()),
                hooks.register(context, stage::save));
        context.schedule(CLOSE_INTERVAL, PunctuationType.WALL_CLOCK_TIME, nowMillis -> {
            stage.closeMinutes(task().sources().readUntilMillis(), nowMillis);
            task().save().request();
        });
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        QuoteBatch batch = QuoteBatch.of(record.value());
        task().stage().accept(batch, System.currentTimeMillis());
        task().sources().note(batch.lane(), batch.progress());
        task().save().request();
    }

    @Override
    public void close() {
        if (task != null) {
            wiring.sources().stop(task.sources());
        }
    }

    @Override
    public @Nullable Position positionOf(String symbol) {
        return wiring.positions().of(symbol);
    }

    @Override
    public void publish(MinuteReturn minute) {
        send(minute.getSymbol(), wiring.encode(minute), IngestTopology.MINUTES);
        wiring.meters().minutes.increment();
    }

    @Override
    public void publish(Position position) {
        send(position.getSymbol(), wiring.encode(position), IngestTopology.POSITIONS);
    }

    @Override
    public void reject(Lane lane, Item item, UnusableException why) {
        Original original = item.original();
        task().rejecter()
                .reject(
                        original == null ? item.quote().symbol().getBytes(UTF_8) : original.key(),
                        original == null ? null : original.value(),
                        lane.place(item.offset()),
                        item.count(),
                        why);
    }

    @Override
    public void skip(int count) {
        wiring.meters().inHistory.increment(count);
    }

    private void send(String symbol, byte[] value, String sink) {
        ProcessorContext<byte[], byte[]> context = task().context();
        context.forward(new Record<>(symbol.getBytes(UTF_8), value, context.currentSystemTimeMs()), sink);
    }

    private Task task() {
        return requireNonNull(task);
    }

    private record StoreOfStreams(KeyValueStore<String, byte[]> store, IngestWiring wiring) implements MinuteStore {
        @Override
        public byte[] encode(Position position) {
            return wiring.encode(position);
        }

        @Override
        public Position decode(byte[] position) {
            return wiring.decode(position);
        }

        @Override
        public byte @Nullable [] get(String key) {
            return store.get(key);
        }

        @Override
        public void put(String key, byte @Nullable [] value) {
            store.put(key, value);
        }

        @Override
        public void scan(String prefix, BiConsumer<String, byte[]> action) {
            try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, new StringSerializer())) {
                entries.forEachRemaining(entry -> action.accept(entry.key.substring(prefix.length()), entry.value));
            }
        }
    }
}
