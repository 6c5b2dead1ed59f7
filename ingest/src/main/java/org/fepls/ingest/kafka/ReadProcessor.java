package org.fepls.ingest.kafka;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.fepls.ingest.minute.BatchBuilder;
import org.fepls.ingest.minute.Lane;
import org.fepls.ingest.read.Message;
import org.fepls.ingest.read.QuoteReader;
import org.fepls.ingest.read.UnusableException;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.stream.kafka.internal.runtime.CommitHooks;
import org.jspecify.annotations.Nullable;

/** Reads one partition of each of the user's topics, and sends their quotes on before each commit. It stores nothing. */
final class ReadProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final byte[] BATCH_KEY = {0};

    private final IngestWiring wiring;
    private final CommitHooks hooks;
    private final QuoteReader reader;
    private final Map<String, BatchBuilder> batchesByTopic = new HashMap<>();
    private @Nullable Task task;
    private boolean hasQuote;

    private record Task(ProcessorContext<byte[], byte[]> context, Rejecter rejecter, CommitHooks.Hook flush) {}

    ReadProcessor(IngestWiring wiring, CommitHooks hooks) {
        this.wiring = wiring;
        this.hooks = hooks;
        reader = new QuoteReader(wiring.ingestion().hints(), wiring.registry(), wiring.findings());
    }

    static Message messageOf(
            String topic, byte @Nullable [] key, byte @Nullable [] value, long millis, Headers headers) {
        Header schema = headers.lastHeader(WireDecoder.SCHEMA_HEADER);
        return new Message(topic, key, value, millis, schema == null ? null : schema.value());
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        // What an earlier life of the task left unsent belongs to an aborted transaction.
        batchesByTopic.clear();
        task = new Task(
                context,
                new Rejecter(context, IngestTopology.UNREADABLE, wiring.meters()),
                hooks.register(context, () -> batchesByTopic.values().forEach(BatchBuilder::flush)));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        Task current = requireNonNull(task);
        RecordMetadata source = current.context().recordMetadata().orElseThrow();
        long offset = source.offset();
        byte[] key = record.key().length == 0 ? null : record.key();
        Message message = messageOf(source.topic(), key, record.value(), record.timestamp(), record.headers());
        BatchBuilder batch = batchesByTopic.computeIfAbsent(source.topic(), this::newBatch);
        hasQuote = false;
        try {
            reader.read(message, current.context().currentSystemTimeMs(), quote -> {
                hasQuote = true;
                batch.add(quote, message, offset);
            });
            if (!hasQuote) {
                wiring.meters().deletions.increment();
            }
        } catch (UnusableException e) {
            current.rejecter()
                    .reject(key, record.value(), laneOf(source.topic()).place(offset), 1, e);
        }
        batch.pass(offset);
        wiring.meters().records.increment();
        current.flush().request();
    }

    private BatchBuilder newBatch(String topic) {
        ProcessorContext<byte[], byte[]> context = requireNonNull(task).context();
        return new BatchBuilder(
                laneOf(topic),
                batch -> context.forward(
                        new Record<>(BATCH_KEY, batch.toBytes(), context.currentSystemTimeMs()),
                        IngestTopology.BATCHES));
    }

    private Lane laneOf(String topic) {
        return new Lane(topic, requireNonNull(task).context().taskId().partition());
    }
}
