package org.fepls.delivery.internal.source;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fepls.avro.Breach;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.LostMinutes;
import org.fepls.delivery.internal.event.Statuses;
import org.fepls.display.AnyBreach;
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
    private final Map<String, Function<ConsumerRecord<String, byte[]>, Optional<Event>>> deletionsByTopic =
            new HashMap<>();
    private final TopicNames names;
    private final SchemaRegistry registry;
    private final Withdrawals withdrawals;

    EventDecoder(
            TopicNames names,
            SchemaRegistry registry,
            Statuses statuses,
            HeldPairs held,
            LostMinutes lost,
            Withdrawals withdrawals) {
        this.names = names;
        this.registry = registry;
        this.withdrawals = withdrawals;
        read(Topic.WITHDRAWALS, (withdrawal, record) -> {
            withdrawals.hold(record, withdrawal);
            return Optional.empty();
        });
        readStatuses(Topic.MUTES, mute -> {
            statuses.mutes().accept(mute);
            return Optional.empty();
        });
        readAlerts(Topic.LOSS_BREACHES, AnyBreach::of);
        readStatuses(Topic.BOOK_STATUS, statuses.books()::accept);
        for (Measure measure : Measure.values()) {
            // A label that we do not know must not stop the watch at this record for ever.
            readAlerts(
                    Topic.BREACHES.of(measure),
                    breach -> AnyBreach.of(Breach.newBuilder(breach)
                            .setMeasure(measure.label())
                            .build()));
            readStatuses(Topic.PAIR_STATUS.of(measure), status -> {
                held.update(status, Instant.now());
                lost.accept(status);
                return statuses.accept(measure, status);
            });
            deletionsByTopic.put(names.of(Topic.PAIR_STATUS.of(measure)), record -> {
                held.forget(record.key());
                return statuses.stalls().forget(record.key(), Instant.ofEpochMilli(record.timestamp()));
            });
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
            return deletionsByTopic
                    .getOrDefault(record.topic(), unused -> Optional.empty())
                    .apply(record);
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

    private <V extends SpecificRecord> void readAlerts(Topic<V> topic, Function<V, AnyBreach> view) {
        read(topic, (breach, record) -> {
            Alert alert = new Alert(view.apply(breach), Instant.ofEpochMilli(record.timestamp()));
            withdrawals.remember(alert);
            return Optional.of(alert);
        });
    }

    private <V extends SpecificRecord> void readStatuses(Topic<V> topic, Function<V, Optional<Event>> newsIn) {
        statusTopics.add(names.of(topic));
        read(topic, (status, record) -> newsIn.apply(status));
    }

    private <V extends SpecificRecord> void read(
            Topic<V> topic, BiFunction<V, ConsumerRecord<String, byte[]>, Optional<Event>> eventOf) {
        WireDecoder<V> decoder = new WireDecoder<>(topic, names, registry);
        byTopic.put(names.of(topic), record -> eventOf.apply(decoder.decode(record.value(), record.headers()), record));
    }
}
