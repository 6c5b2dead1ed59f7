package org.fepls.delivery.internal.source;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.fepls.delivery.internal.event.BookTroubles;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.LostMinutes;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Stalls;
import org.fepls.delivery.internal.event.Statuses;
import org.fepls.health.HeldPairs;
import org.fepls.http.BackOff;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.registry.RegistryOutageException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The events of all measures, from where a group has got to. It first reads the statuses up to there, so that only
 * changes are told. It takes up topics and partitions as they appear, and no call waits out an outage.
 */
public final class Subscription implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
    private static final Duration LOOK_INTERVAL = Duration.ofSeconds(5);
    private static final Duration LOOK_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration START_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration REGISTRY_PAUSE = Duration.ofSeconds(2);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Statuses statuses;
    private final HeldPairs held;
    private final LostMinutes lost = new LostMinutes();
    private final Withdrawals withdrawals = new Withdrawals();
    private final EventDecoder decoder;
    private final String withdrawalsTopic;
    private final String mutesTopic;
    private final Set<String> topicsOfJump;
    private final Place place = new Place();
    private final Set<TopicPartition> partitions = new HashSet<>();
    private final Deque<ConsumerRecord<String, byte[]>> undecoded = new ArrayDeque<>();
    private final Countdown nextLook = new Countdown();
    private final Countdown nextDecoding = new Countdown();

    /** Where each partition of statuses is to be recalled up to. It is empty once that is done. */
    private final Map<TopicPartition, Long> recallEnds = new HashMap<>();

    private @Nullable Outage registryOutage;
    private boolean hasWarnedOfRights;

    /** The time-out says how long a pair may wait for a covariate before that is an outage. */
    public Subscription(Cluster cluster, Duration silenceTimeout) {
        statuses = new Statuses(new Stalls(), new BookTroubles(silenceTimeout));
        held = new HeldPairs(silenceTimeout);
        decoder = new EventDecoder(cluster.topics(), cluster.registryClient(), statuses, held, lost, withdrawals);
        withdrawalsTopic = cluster.topics().of(Topic.WITHDRAWALS);
        mutesTopic = cluster.topics().of(Topic.MUTES);
        topicsOfJump =
                Set.of(cluster.topics().of(Topic.BREACHES), cluster.topics().of(Topic.PAIR_STATUS));
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                Long.toString(LOOK_INTERVAL.toMillis()),
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest"));
    }

    /** Goes to where the group stopped and returns true, or else to the beginning or the end. */
    public boolean start(Group group, boolean fromBeginning) {
        topicsOfJump.forEach(topic -> partitions.addAll(TopicReader.partitions(consumer, topic)));
        partitions.addAll(findPartitions(START_TIMEOUT));
        Map<TopicPartition, Long> committed = group.committed(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        Map<TopicPartition, Long> starts =
                new HashMap<>(fromBeginning || !committed.isEmpty() ? consumer.beginningOffsets(partitions) : ends);
        starts.putAll(committed);
        // A mute holds for the alerts of a backlog too, so all must be known before the first of those.
        starts.replaceAll((partition, start) -> partition.topic().equals(mutesTopic) ? ends.get(partition) : start);
        starts.forEach((partition, start) -> {
            place.startAt(partition, start);
            if (decoder.holdsStatuses(partition)) {
                recallEnds.put(partition, Math.min(start, requireNonNull(ends.get(partition))));
            }
        });
        consumer.assign(recallEnds.keySet());
        consumer.seekToBeginning(recallEnds.keySet());
        nextLook.start(LOOK_INTERVAL);
        return !committed.isEmpty();
    }

    /** Returns the next events, after waiting at most so long for records. */
    public List<NumberedEvent> poll(Duration time) {
        if (!nextDecoding.isOver()) {
            LockSupport.parkNanos(time.toNanos());
            return List.of();
        }
        if (undecoded.isEmpty()) {
            followPartitions();
            consumer.poll(time).forEach(undecoded::add);
        }
        List<NumberedEvent> arrivals = new ArrayList<>();
        try {
            for (; !undecoded.isEmpty(); undecoded.remove()) {
                decode(undecoded.element()).ifPresent(arrivals::add);
            }
            registryOutage = null;
        } catch (RegistryOutageException outage) {
            if (registryOutage == null) {
                String words = outage.getMessage() + " Waiting for the registry; no alert is dropped.";
                registryOutage = Outage.ofAll("registry", Instant.now(), words);
            }
            nextDecoding.start(BackOff.atLeast(outage.retryAfter(), REGISTRY_PAUSE));
        }
        if (isCaughtUp()) {
            arrivals.addAll(withdrawals.release(place));
        }
        return arrivals;
    }

    /** Tells whether it is still learning what was at fault at the start. */
    public boolean isRecalling() {
        return !recallEnds.isEmpty();
    }

    /** Tells whether every alert that the broker is known to hold has been handed over. */
    public boolean isCaughtUp() {
        return !isRecalling()
                && undecoded.isEmpty()
                && partitions.stream()
                        .filter(partition -> !decoder.holdsStatuses(partition))
                        .allMatch(partition -> consumer.currentLag(partition).orElse(1) <= 0);
    }

    /** Tells whether every withdrawal has been handed over too. */
    public boolean isAtEnd() {
        return isCaughtUp() && withdrawals.isEmpty();
    }

    public Statuses statuses() {
        return statuses;
    }

    /** Returns what keeps it from reading now. */
    public Optional<Outage> outage() {
        return Optional.ofNullable(registryOutage);
    }

    /** For a command that does not wait out an outage. */
    public void requireRegistry() {
        if (registryOutage != null) {
            throw new ServiceException("The registry cannot be used now. Try again later.");
        }
    }

    /** Returns the outages of single pairs and books: those that wait for another symbol, and those that lose minutes. */
    public List<Outage> targetOutages() {
        Instant now = Instant.now();
        return Stream.of(
                        held.current(now).stream().map(Outage::of),
                        lost.current(now).stream(),
                        statuses.books().outages(now).stream())
                .flatMap(outages -> outages)
                .toList();
    }

    /** Takes all before the event of this number as handled, and tells whether that passed any event. */
    public boolean handledUpTo(long number) {
        return place.moveUpTo(number);
    }

    /** Returns the offsets for the group to keep. */
    public Map<TopicPartition, Long> handled() {
        return place.offsets(partitions);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private Optional<NumberedEvent> decode(ConsumerRecord<String, byte[]> record) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        if (isRecalling()) {
            if (record.offset() < recallEnds.getOrDefault(partition, 0L)) {
                decoder.eventIn(record);
                lost.forgetUntold();
            }
            return Optional.empty();
        }
        Optional<Event> event = decoder.eventIn(record);
        if (record.topic().equals(withdrawalsTopic)) {
            return Optional.empty();
        }
        long number = place.read(partition, record.offset(), event.isPresent());
        return event.map(found -> new NumberedEvent(number, found));
    }

    private void followPartitions() {
        try {
            if (isRecalling()) {
                endRecallIfDone();
            } else if (nextLook.isOver()) {
                nextLook.start(LOOK_INTERVAL);
                takeUp(findPartitions(LOOK_TIMEOUT));
            }
        } catch (RetriableException outage) {
            // The watch of the app's health tells of a broker that stays away.
        }
    }

    private void endRecallIfDone() {
        if (recallEnds.entrySet().stream()
                .allMatch(end -> consumer.position(end.getKey(), LOOK_TIMEOUT) >= end.getValue())) {
            recallEnds.clear();
            consumer.assign(partitions);
            handled().forEach(consumer::seek);
        }
    }

    /** All that a new partition holds is new. */
    private void takeUp(Set<TopicPartition> found) {
        if (found.isEmpty() || found.equals(partitions)) {
            return;
        }
        consumer.assign(found);
        for (TopicPartition partition : found) {
            if (!partitions.contains(partition)) {
                consumer.seek(partition, place.startAt(partition, 0));
            }
        }
        partitions.clear();
        partitions.addAll(found);
    }

    private Set<TopicPartition> findPartitions(Duration timeout) {
        Set<TopicPartition> found = new HashSet<>();
        for (String topic : decoder.topics()) {
            try {
                consumer.partitionsFor(topic, timeout)
                        .forEach(partition -> found.add(new TopicPartition(topic, partition.partition())));
            } catch (TopicAuthorizationException e) {
                onForbidden(topic, e);
            }
        }
        return found;
    }

    /** An account that was made for jump alone goes on with that. Kafka does not tell it what other topics exist. */
    private void onForbidden(String topic, TopicAuthorizationException refusal) {
        if (topicsOfJump.contains(topic)) {
            throw new ServiceException("The account may not read " + topic + ". Give it Read on that topic.", refusal);
        }
        if (!hasWarnedOfRights) {
            LOG.warn("The account may not read {}, so what it holds is not told. Give it Read on that topic.", topic);
        }
        hasWarnedOfRights = true;
    }
}
