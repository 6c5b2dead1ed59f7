package org.fepls.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.ingest.minute.BatchBuilder;
import org.fepls.ingest.minute.Lane;
import org.fepls.ingest.minute.MinuteStage;
import org.fepls.ingest.minute.MinuteStore;
import org.fepls.ingest.minute.QuoteBatch;
import org.fepls.ingest.minute.QuoteBatch.Item;
import org.fepls.ingest.read.Findings;
import org.fepls.ingest.read.Message;
import org.fepls.ingest.read.QuoteReader;
import org.fepls.ingest.read.Reading;
import org.fepls.ingest.read.TopicHints;
import org.fepls.ingest.read.UnusableException;
import org.fepls.producer.Splits;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.schemas.wire.WireEncoder;

/** Both stages in memory, with a clock of their own. */
final class Pipeline implements MinuteStage.Outside, MinuteStore, SchemaRegistry {
    static final Duration DELAY = Duration.ofSeconds(5);

    final List<MinuteReturn> minutes = new ArrayList<>();
    final Map<String, Position> positions = new HashMap<>();
    final List<String> rejected = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();
    final Findings findings = new Findings();
    final NavigableMap<String, byte[]> stored = new TreeMap<>();
    long nowMillis = Instant.parse("2024-04-01T00:00:00Z").toEpochMilli();
    int skipped;
    Splits splits = Splits.NONE;

    private final List<String> schemas = new ArrayList<>();
    private final WireEncoder<Position> encoder = new WireEncoder<>(Topic.POSITIONS, TopicNames.DEFAULT, this);
    private final Map<Lane, BatchBuilder> batches = new HashMap<>();
    private final Map<Lane, Long> readUntilMillis = new HashMap<>();
    private final QuoteReader reader;
    private MinuteStage stage;
    private long offset;

    Pipeline(TopicHints hints) {
        findings.tell(readings::add);
        reader = new QuoteReader(hints, this, findings);
        restart();
    }

    /** Forgets all that is not stored. */
    void restart() {
        stage = new MinuteStage(this, DELAY, splits, this, nowMillis);
    }

    void exists(Lane lane) {
        readUntilMillis.putIfAbsent(lane, 0L);
    }

    void send(Lane lane, String key, byte[] value, long writtenMillis) {
        exists(lane);
        Message message =
                new Message(lane.topic(), key == null ? null : key.getBytes(UTF_8), value, writtenMillis, null);
        BatchBuilder batch = batches.computeIfAbsent(
                lane, unused -> new BatchBuilder(lane, full -> stage.accept(QuoteBatch.of(full.toBytes()), nowMillis)));
        try {
            reader.read(message, nowMillis, quote -> batch.add(quote, message, offset));
        } catch (UnusableException e) {
            rejected.add(e.reason().label() + ": " + e.detail());
        }
        batch.pass(offset++);
    }

    /** Takes JSON with single quotes. */
    void send(Lane lane, String key, String json, long writtenMillis) {
        send(lane, key, json.replace('\'', '"').getBytes(UTF_8), writtenMillis);
    }

    void commit() {
        batches.values().forEach(BatchBuilder::flush);
        stage.closeMinutes(readUntilMillis, nowMillis);
        stage.save();
    }

    /** Lets the time pass with all the lanes read to their end. */
    void idle(Duration time) {
        commit();
        nowMillis += time.toMillis();
        readUntilMillis.replaceAll((lane, unused) -> nowMillis);
        commit();
    }

    @Override
    public Position positionOf(String symbol) {
        return positions.get(symbol);
    }

    @Override
    public void publish(MinuteReturn minute) {
        minutes.add(minute);
    }

    @Override
    public void publish(Position position) {
        positions.put(position.getSymbol(), position);
    }

    @Override
    public void reject(Lane lane, Item item, UnusableException why) {
        rejected.add(why.reason().label() + ": "
                + (item.original() == null ? "" : new String(item.original().value(), UTF_8)));
    }

    @Override
    public void skip(int count) {
        skipped += count;
    }

    @Override
    public byte[] get(String key) {
        return stored.get(key);
    }

    @Override
    public void put(String key, byte[] value) {
        stored.compute(key, (unused, old) -> value);
    }

    @Override
    public void scan(String prefix, BiConsumer<String, byte[]> action) {
        stored.subMap(prefix, prefix + Character.MAX_VALUE)
                .forEach((key, value) -> action.accept(key.substring(prefix.length()), value));
    }

    @Override
    public byte[] encode(Position position) {
        return encoder.encode(position);
    }

    @Override
    public Position decode(byte[] position) {
        return new WireDecoder<>(Topic.POSITIONS, this).decode(position);
    }

    @Override
    public int register(String subject, String schema) {
        schemas.add(schema);
        return schemas.size() - 1;
    }

    @Override
    public Optional<String> schema(int id) {
        return id < schemas.size() ? Optional.of(schemas.get(id)) : Optional.empty();
    }
}
