package org.fepls.delivery.internal.source;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/** Remembers how far a reader has got, and lets one process at a time read under its name. */
public interface Group extends AutoCloseable {
    /** For a reader that shares with nobody, and remembers nothing from one run to the next: the defaults. */
    Group NONE = new Group() {};

    /** This process's part in the group. */
    enum Standing {
        JOINING,
        READING,
        STANDING_BY
    }

    /** Waits at most so long. A turn begins when it returns {@link Standing#READING}. */
    default Standing awaitTurn(Duration time) {
        return Standing.READING;
    }

    /** Tells whether the turn goes on. Once it has ended, another process may have moved the group. */
    default boolean isStillOurs() {
        return true;
    }

    default Map<TopicPartition, Long> committed(Set<TopicPartition> partitions) {
        return Map.of();
    }

    /** Returns false if Kafka did not take the offsets. */
    default boolean commit(Map<TopicPartition, Long> offsets) {
        return true;
    }

    @Override
    default void close() {}
}
