package org.fepls.stream.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.MemoryBudget;

/**
 * What the processors of one instance share.
 *
 * @param inputPartitions the partition count of the input topic
 * @param eventPartitions that of the topic between the stages
 * @param hasWithdrawalsTopic false after an upgrade by an account that may not create topics
 */
record Wiring(
        Rules rules,
        StreamSettings settings,
        TopicNames topics,
        SchemaRegistry registry,
        int inputPartitions,
        int eventPartitions,
        boolean hasWithdrawalsTopic,
        InputLag lag,
        MemoryBudget budget,
        MeterRegistry meters) {
    Meters counters() {
        return new Meters(meters);
    }
}
