package org.fepls.delivery.internal.source;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fepls.avro.Breach;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.LostMinutes;
import org.fepls.delivery.internal.event.Stalls;
import org.fepls.health.HeldPairs;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the records of every measure's alerts and statuses into events. */
final class EventDecoder {
    private static final Logger LOG = LoggerFactory.getLogger(EventDecoder.class);

    private final Map<String, Function<ConsumerRecord<String, byte[]>, Optional<Event>>> byTopic = new HashMap<>();
    private final Set<String> statusTopics = new HashSet<>();

    EventDecoder(
            TopicNames names,
            SchemaRegistry registry,
            Stalls stalls,
            HeldPairs held,
            LostMinutes lost,
            Withdrawals withdrawals) {
        WireDecoder<Withdrawal> withdrawn = new WireDecoder<>(Topic.WITHDRAWALS, names, registry);
        byTopic.put(names.of(Topic.WITHDRAWALS), record -> {
            withdrawals.hold(record, withdrawn.decode(record.value(), record.headers()));
            return Optional.empty();
        });
        for (Measure measure : Measure.values()) {
            WireDecoder<Breach> breaches = new WireDecoder<>(Topic.BREACHES.of(measure), names, registry);
            byTopic.put(names.of(Topic.BREACHES.of(measure)), record -> {
                // A label that we do not know must not stop the watch at this record for ever.
                Breach breach = Breach.newBuilder(breaches.decode(record.value(), record.headers()))
                        .setMeasure(measure.label())
                        .build();
                Alert alert = new Alert(breach, Instant.ofEpochMilli(record.timestamp()));
                withdrawals.remember(alert);
                return Optional.of(alert);
            });
            Topic<PairStatus> status = Topic.PAIR_STATUS.of(measure);
            WireDecoder<PairStatus> statuses = new WireDecoder<>(status, names, registry);
            byTopic.put(names.of(status), record -> {
                PairStatus found = statuses.decode(record.value(), record.headers());
                held.update(found, Instant.now());
                lost.accept(found);
                return stalls.accept(measure, found);
            });
            statusTopics.add(names.of(status));
        }
    }

    Set<String> topics() {
        return byTopic.keySet();
    }

    boolean holdsStatuses(TopicPartition partition) {
        return statusTopics.contains(partition.topic());
    }

    /**
     * Skips, with a warning, a record that is at fault itself.
     *
     * @throws RegistryOutageException if the same record should be tried again later
     */
    Optional<Event> eventIn(ConsumerRecord<String, byte[]> record) {
        if (record.value() == null) {
            return Optional.empty();
        }
        try {
            return requireNonNull(byTopic.get(record.topic())).apply(record);
        } catch (UndecodableException e) {
            LOG.warn(
                    "Skipped offset {} of {}-{}: {}.",
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    e.getMessage());
            return Optional.empty();
        }
    }
}
