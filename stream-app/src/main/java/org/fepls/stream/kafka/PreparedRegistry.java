package org.fepls.stream.kafka;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaId;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.registry.SchemaRegistry.Registered;
import org.fepls.schemas.wire.HeartbeatEncoder;
import org.fepls.stream.Measures;
import org.fepls.stream.day.OutlookScope;
import org.jspecify.annotations.Nullable;

/** Registers our schemas once, at the start: a refusal shows at once, and an outage never holds an alert back. */
final class PreparedRegistry implements SchemaRegistry {
    private final SchemaRegistry registry;
    private final Map<String, Integer> idsBySubject = new ConcurrentHashMap<>();
    private final Map<Integer, String> schemasById = new ConcurrentHashMap<>();
    private final Map<String, Optional<Registered>> latestBySubject = new ConcurrentHashMap<>();

    PreparedRegistry(SchemaRegistry registry, TopicNames topics, Measures measures, boolean hasBooks) {
        this.registry = registry;
        Stream.of(Topic.OUTPUTS, List.of(Topic.WITHDRAWALS), Topic.ofMeasures(measures.monitored()))
                .flatMap(List::stream)
                .forEach(topic -> register(topics.subject(topic), topic.portableSchema()));
        if (measures.outlooks() != OutlookScope.OFF) {
            register(topics.subject(Topic.OUTLOOKS), Topic.OUTLOOKS.portableSchema());
        }
        if (hasBooks) {
            Topic.OF_BOOKS.forEach(topic -> register(topics.subject(topic), topic.portableSchema()));
        }
        // Each task makes one too, and then finds all that it asks for here.
        var unused = new HeartbeatEncoder(topics, this);
    }

    @Override
    public int register(String subject, String schema) {
        int id = idsBySubject.computeIfAbsent(subject, unused -> registry.register(subject, schema));
        schemasById.put(id, schema);
        return id;
    }

    @Override
    public Optional<Registered> latest(String subject) {
        Optional<Registered> latest = latestBySubject.computeIfAbsent(subject, registry::latest);
        latest.ifPresent(found -> schemasById.put(found.id(), found.schema()));
        return latest;
    }

    @Override
    public Optional<String> writerSchema(SchemaId id, @Nullable String subject) {
        String ours = id instanceof SchemaId.Serial serial ? schemasById.get(serial.number()) : null;
        return ours != null ? Optional.of(ours) : registry.writerSchema(id, subject);
    }

    @Override
    public Optional<String> schema(int id) {
        return Optional.ofNullable(schemasById.get(id)).or(() -> registry.schema(id));
    }
}
