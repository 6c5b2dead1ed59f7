package org.fepls.stream.kafka.internal;

import java.util.List;
import java.util.Optional;
import org.fepls.avro.PairState;
import org.fepls.health.Blindness;

/** What a service shows under {@code /health}. */
public interface ServiceHealth {
    boolean isLive();

    /** Returns why the instance is not processing now, or nothing if it is. */
    Optional<String> whyNotReady();

    /** Returns why the instance has lately refused a symbol, if it has. */
    default Optional<String> refusal() {
        return Optional.empty();
    }

    default List<Blindness> blindness() {
        return List.of();
    }

    default List<String> pairsIn(PairState state) {
        return List.of();
    }

    default List<String> heldPairs() {
        return List.of();
    }
}
