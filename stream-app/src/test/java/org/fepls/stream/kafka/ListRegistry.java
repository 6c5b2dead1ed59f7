package org.fepls.stream.kafka;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.fepls.schemas.registry.SchemaRegistry;

final class ListRegistry implements SchemaRegistry {
    private final List<String> schemas = new CopyOnWriteArrayList<>();

    @Override
    public int register(String subject, String schema) {
        schemas.add(schema);
        return schemas.size() - 1;
    }

    @Override
    public Optional<String> schema(int id) {
        return Optional.of(schemas.get(id));
    }
}
