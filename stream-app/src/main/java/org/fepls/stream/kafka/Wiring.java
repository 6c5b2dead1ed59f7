package org.fepls.stream.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.Executor;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.MemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * What the processors of one instance share.
 *
 * @param inputPartitions the partition count of the input topic
 * @param eventPartitions that of the topic between the stages
 * @param hasWithdrawalsTopic false after an upgrade by an account that may not create topics
 * @param scanner runs the scans of the history, away from the stream's threads
 * @param books null if the deployment has no topics of books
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
        InputHistory history,
        Executor scanner,
        SymbolRoom room,
        MemoryBudget budget,
        MeterRegistry meters,
        @Nullable BookWiring books) {
    Meters counters() {
        return new Meters(meters);
    }
}
