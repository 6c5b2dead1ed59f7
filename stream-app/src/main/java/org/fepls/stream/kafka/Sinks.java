package org.fepls.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.wire.HeartbeatEncoder;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.schemas.wire.WireEncoder;
import org.fepls.stream.Output;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.kafka.internal.book.BookEvent;
import org.fepls.stream.kafka.internal.book.BookRequest;
import org.fepls.stream.kafka.internal.runtime.RejectedRecords;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes from a processor to topics, in its transaction. A sink of the topology is named after its topic. */
final class Sinks implements Output {
    /** The pair stage's own way to the topic between the stages. A shared sink would join the stages in one task. */
    static final String REMINDERS = "reminders";

    /** The pair stage's own way to the input, for the same reason. */
    static final String PAST_REQUESTS = "past-requests";

    private static final Logger LOG = LoggerFactory.getLogger(Sinks.class);

    /** A broker takes a little more by default, and its refusal would stop the stream. */
    private static final int MAX_OUTPUT_BYTES = 1_000_000;

    private final ProcessorContext<byte[], byte[]> context;
    private final Wiring wiring;
    private final String stage;
    private final String eventSink;
    private final Map<Topic<?>, Outlet<?>> outlets = new HashMap<>();
    private @Nullable HeartbeatEncoder heartbeats;

    private record Outlet<V extends SpecificRecord>(String sink, WireEncoder<V> encoder) {}

    Sinks(ProcessorContext<byte[], byte[]> context, Wiring wiring) {
        this(context, wiring, "");
    }

    /** For a processor that has sinks of its own, as it must if another stage writes the same topics. */
    Sinks(ProcessorContext<byte[], byte[]> context, Wiring wiring, String stage) {
        this.stage = stage;
        this.eventSink = nameOf(wiring.topics().dayEvents());
        this.context = context;
        this.wiring = wiring;
    }

    static String nameOf(String topic) {
        return nameOf("", topic);
    }

    static String nameOf(String stage, String topic) {
        return stage + (stage.isEmpty() ? "to-" : "-to-") + topic;
    }

    static String place(String topic, int partition, long offset) {
        return topic + "/" + partition + "/" + offset;
    }

    @Override
    public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
        if (topic == Topic.WITHDRAWALS && !wiring.hasWithdrawalsTopic()) {
            return;
        }
        Outlet<V> outlet = outlet(topic);
        byte[] bytes = outlet.encoder().encode(value);
        if (bytes.length > MAX_OUTPUT_BYTES) {
            LOG.error("A record of {} for {} is too large for Kafka, and is left out. Split the book.", key, topic);
            return;
        }
        context.forward(record(key, bytes), outlet.sink());
        if (value instanceof Breach breach) {
            wiring.counters()
                    .alerts(topic.measure(), breach.getLevel(), breach.getMultiple())
                    .forEach(Counter::increment);
        } else if (value instanceof LossBreach breach) {
            wiring.counters()
                    .bookAlerts(breach.getLevel(), breach.getMultiple())
                    .increment();
        }
    }

    @Override
    public void onRefit(Duration time) {
        wiring.counters().refits().record(time);
    }

    void passToPairStage(String pair, byte[] events) {
        context.forward(record(pair, events), eventSink);
    }

    /** Tells a pair that the symbol's events so far no longer count. */
    void restart(String pair, String symbol, Restart why) {
        Record<byte[], byte[]> record = record(pair, new SymbolEvents(symbol, List.of()).toBytes());
        why.addTo(record.headers());
        context.forward(record, eventSink);
    }

    /** Writes from the pair stage to the input. Another deployment may be reading that too. */
    void askForPast(String symbol, String pair) {
        List<String> asker = List.of(wiring.topics().applicationId(), pair);
        context.forward(marked(symbol, InputMark.ofLines(InputMark.Kind.RETELL, asker)), PAST_REQUESTS);
    }

    /** Writes to the input that the symbol is to be forgotten, and has producers forget it too. */
    void forget(String symbol) {
        forward(wiring.topics().input(), marked(symbol, new InputMark(InputMark.Kind.FORGET, "")));
        delete(Topic.POSITIONS, symbol);
    }

    /** Takes the key out of a compacted topic. */
    void delete(Topic<?> topic, String key) {
        forward(wiring.topics().of(topic), new Record<>(key.getBytes(UTF_8), null, context.currentSystemTimeMs()));
    }

    /** Writes from the pair stage to the end of its own input. */
    void remind(String pair, byte[] events) {
        context.forward(record(pair, events), REMINDERS);
    }

    void passToBookStage(int partition, BookEvent event) {
        forward(wiring.topics().bookEvents(), record(Integer.toString(partition), event.toBytes()));
    }

    void request(BookRequest request) {
        StateWriter value = new StateWriter();
        request.writeTo(value);
        forward(wiring.topics().subscriptions(), record(request.symbol(), value.toBytes()));
    }

    Instant now() {
        return Instant.ofEpochMilli(context.currentSystemTimeMs());
    }

    @SuppressWarnings("unchecked") // Each topic's outlet is made for that topic.
    private <V extends SpecificRecord> Outlet<V> outlet(Topic<V> topic) {
        return (Outlet<V>) outlets.computeIfAbsent(
                topic,
                unused -> new Outlet<>(
                        nameOf(stage, wiring.topics().of(topic)),
                        new WireEncoder<>(topic, wiring.topics(), wiring.registry())));
    }

    private Record<byte[], byte[]> record(String key, byte[] value) {
        return new Record<>(key.getBytes(UTF_8), value, context.currentSystemTimeMs());
    }

    private void forward(String topic, Record<byte[], byte[]> record) {
        context.forward(record, nameOf(stage, topic));
    }

    /** Writes a heartbeat of the app's own to the input, with a header that says so. */
    void timeOut(String symbol, Instant minute, Instant now) {
        Record<byte[], byte[]> record = heartbeat(symbol, minute);
        record.headers().add(RecordHeaders.TIME_OUT, now.toString().getBytes(UTF_8));
        forward(wiring.topics().input(), record);
    }

    private Record<byte[], byte[]> marked(String symbol, InputMark mark) {
        Record<byte[], byte[]> record = heartbeat(symbol, Instant.EPOCH);
        record.headers().add(mark);
        return record;
    }

    private Record<byte[], byte[]> heartbeat(String symbol, Instant minute) {
        if (heartbeats == null) {
            heartbeats = new HeartbeatEncoder(wiring.topics(), wiring.registry());
        }
        return record(symbol, heartbeats.encode(symbol, minute));
    }

    /** Writes a record to the input again, on its symbol's own partition. */
    void reroute(String symbol, Record<byte[], byte[]> original) {
        Record<byte[], byte[]> record = record(symbol, original.value());
        original.headers().headers(WireDecoder.SCHEMA_HEADER).forEach(record.headers()::add);
        record.headers()
                .add(
                        RecordHeaders.FIRST_RECEIVED,
                        Long.toString(original.timestamp()).getBytes(UTF_8));
        forward(wiring.topics().input(), record);
        wiring.counters().rerouted().increment();
    }

    void reject(Record<byte[], byte[]> record, RejectReason reason, String detail) {
        reject(record.key() == MonitorTopology.NO_KEY ? null : record.key(), record.value(), reason, detail);
    }

    /** Names the record that is being processed as the source. */
    void reject(byte @Nullable [] key, byte @Nullable [] value, RejectReason reason, String detail) {
        String source = context.recordMetadata()
                .map(current -> place(current.topic(), current.partition(), current.offset()))
                .orElse(null);
        reject(key, value, reason, detail, source);
    }

    void reject(
            byte @Nullable [] key,
            byte @Nullable [] value,
            RejectReason reason,
            String detail,
            @Nullable String source) {
        forward(
                wiring.topics().rejected(),
                RejectedRecords.of(key, value, reason.label(), detail, source, context.currentSystemTimeMs()));
        wiring.counters().rejected(reason).increment();
    }
}
