package org.fepls.health;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.health.InputLoss;
import org.fepls.schemas.kafka.Futures;
import org.jspecify.annotations.Nullable;

/**
 * Where the app notes deleted input for its readers, since its own offsets move on at once. The notes are the offsets of
 * a consumer group without members, which needs no topic, and which Kafka clears by itself.
 */
public record LossLedger(Admin admin, TopicNames topics) {
    /** Notes the loss, as the offset at which the app went on. */
    public void note(InputLoss loss, long logStart) {
        String note = loss.offsets() + " " + loss.foundAt().toEpochMilli();
        Futures.await(admin.alterConsumerGroupOffsets(
                        group(), Map.of(loss.partition(), new OffsetAndMetadata(logStart, note)))
                .all());
    }

    /** Returns each partition's latest loss, or none if the account may not ask. */
    List<InputLoss> read() {
        List<InputLoss> losses = new ArrayList<>();
        Futures.awaitUnless(
                        AuthorizationException.class,
                        admin.listConsumerGroupOffsets(group()).partitionsToOffsetAndMetadata())
                .orElse(Map.of())
                .forEach((partition, offset) -> parse(partition, offset).ifPresent(losses::add));
        return losses;
    }

    private String group() {
        return topics.applicationId() + "-losses";
    }

    private static Optional<InputLoss> parse(TopicPartition partition, @Nullable OffsetAndMetadata offset) {
        if (offset == null || !offset.metadata().matches("\\d{1,18} \\d{1,15}")) {
            return Optional.empty();
        }
        String[] parts = offset.metadata().split(" ", 2);
        return Optional.of(
                new InputLoss(partition, Long.parseLong(parts[0]), Instant.ofEpochMilli(Long.parseLong(parts[1]))));
    }
}
