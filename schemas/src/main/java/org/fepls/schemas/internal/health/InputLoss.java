package org.fepls.schemas.internal.health;

import java.time.Instant;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/** A stretch of a partition that Kafka deleted before the app had read it. */
public record InputLoss(TopicPartition partition, long offsets, Instant foundAt) {
    /** Returns the loss between two offsets. A single offset is none: it is the marker that ends a transaction. */
    public static Optional<InputLoss> between(TopicPartition partition, long nextToRead, long logStart, Instant now) {
        return logStart - nextToRead > 1
                ? Optional.of(new InputLoss(partition, logStart - nextToRead, now))
                : Optional.empty();
    }

    public String text() {
        return "Kafka deleted up to " + offsets + " records of " + partition.topic() + ", partition "
                + partition.partition()
                + ", before the monitor had read them, so alerts may have been missed. Raise the topic's retention.ms and retention.bytes.";
    }
}
