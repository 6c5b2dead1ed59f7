package org.fepls.stream.kafka.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Lets a stage write its state, or send records, once for each commit, and not once for each record.
 *
 * <p>Kafka Streams has no callback before a commit, but a cached table forwards its changes then, within the
 * transaction. So the first record after a commit also goes into such a table, and the stage's action runs when it
 * comes out. An early flush, or a cache that is turned off, only runs the action more often.
 */
public final class CommitHooks {
    private final String name;
    private final Map<TaskId, Hook> hooks = new ConcurrentHashMap<>();

    /** One task's action. */
    public static final class Hook {
        private Runnable action = () -> {};
        private boolean isCached;

        /** Has the action run before the task next commits. That may be at once, so call it after the change. */
        public void request() {
            if (!isCached) {
                action.run();
            }
        }
    }

    /** Each stage needs a name of its own. It is that of the node in which the action runs. */
    public CommitHooks(String name) {
        this.name = name;
    }

    /** Names the node that must be a parent of each sink that the action sends to. */
    public String name() {
        return name;
    }

    /** Takes the stage's input. A table drops records without a key, so there must be none. */
    public void listenTo(KStream<byte[], byte[]> input) {
        input.processValues(Entrance::new, Named.as(name + "-entrance"))
                .toTable(Materialized.<byte[], byte[]>as(Stores.lruMap(name + "-table", 1))
                        .withKeySerde(Serdes.ByteArray())
                        .withValueSerde(Serdes.ByteArray())
                        .withCachingEnabled()
                        .withLoggingDisabled())
                .toStream()
                .process(Exit::new, Named.as(name));
    }

    /** To be called from the stage's {@code init}. */
    public Hook register(ProcessingContext context, Runnable action) {
        Hook hook = hookOf(context);
        hook.action = action;
        return hook;
    }

    private Hook hookOf(ProcessingContext context) {
        return hooks.computeIfAbsent(context.taskId(), unused -> new Hook());
    }

    private final class Entrance implements FixedKeyProcessor<byte[], byte[], byte[]> {
        private @Nullable FixedKeyProcessorContext<byte[], byte[]> context;
        private Hook hook = new Hook();

        @Override
        public void init(FixedKeyProcessorContext<byte[], byte[]> context) {
            this.context = context;
            hook = hookOf(context);
            hook.isCached = false;
        }

        @Override
        public void process(FixedKeyRecord<byte[], byte[]> record) {
            if (!hook.isCached) {
                hook.isCached = true;
                // One time for all, or the table would warn of records out of order.
                requireNonNull(context).forward(record.withValue(new byte[0]).withTimestamp(0));
            }
        }

        /** Lets go of the task's state, which the action holds. */
        @Override
        public void close() {
            hooks.values().remove(hook);
        }
    }

    private final class Exit implements Processor<byte[], byte[], byte[], byte[]> {
        private Hook hook = new Hook();

        @Override
        public void init(ProcessorContext<byte[], byte[]> context) {
            hook = hookOf(context);
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            hook.isCached = false;
            hook.action.run();
        }
    }
}
