package org.fepls.health;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.internal.health.InputLoss;

/**
 * How far the app had got at one moment.
 *
 * @param hasInstances whether its consumer group has a member
 * @param partitions those that it reads
 * @param losses the latest stretch of each partition that it found deleted before it had read it
 */
record AppProgress(Instant at, boolean hasInstances, Map<TopicPartition, Offsets> partitions, List<InputLoss> losses) {
    /**
     * The offsets of one partition.
     *
     * @param committed the app's, if it has any
     * @param stableEnd where the oldest open transaction begins, or else the end
     */
    record Offsets(long start, OptionalLong committed, long stableEnd, long end) {
        long next() {
            return Math.max(start, committed.orElse(start));
        }
    }
}
