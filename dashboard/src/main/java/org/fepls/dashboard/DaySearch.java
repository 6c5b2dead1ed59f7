package org.fepls.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Looks for what the topics hold of one pair or book up to a day. A replay writes years in a minute, so the time of
 * writing is no guide, and each topic is read backwards from its end. Not thread-safe.
 */
final class DaySearch {
    /** Others wait for the consumer, so what is left after this long is put off until the next question. */
    private static final Duration TURN = Duration.ofSeconds(2);

    private final KafkaConsumer<String, byte[]> consumer;
    private final TopicNames topics;
    private final SchemaRegistry registry;
    private final LocalDate day;
    private final Map<Topic<?>, TopicHistory<?>> histories = new HashMap<>();
    private Instant turnEnds = Instant.MIN;
    private boolean isComplete;

    DaySearch(KafkaConsumer<String, byte[]> consumer, TopicNames topics, SchemaRegistry registry, LocalDate day) {
        this.consumer = consumer;
        this.topics = topics;
        this.registry = registry;
        this.day = day;
    }

    LocalDate day() {
        return day;
    }

    /** Begins a question. The search goes on from where the one before left it. */
    DaySearch resume() {
        turnEnds = Instant.now().plus(TURN);
        isComplete = true;
        return this;
    }

    /** Tells whether all that this question asked for has been found, or is not there. */
    boolean isComplete() {
        return isComplete;
    }

    /** Returns the key's records of the day itself, oldest first, if they are among its last so many. */
    <V extends SpecificRecordBase> List<V> ofDay(Topic<V> topic, String key, List<StatusRow.Place> places, int limit) {
        return upToDay(topic, key, places, limit, Optional::of).stream()
                .filter(record -> day.equals(dayOf(record)))
                .toList();
    }

    /** Returns what is picked from the key's records up to the day, oldest first. A topic is always asked the same. */
    <V extends SpecificRecordBase, W> List<W> upToDay(
            Topic<V> topic, String key, List<StatusRow.Place> places, int limit, Function<V, Optional<W>> pick) {
        Instant now = Instant.now();
        if (now.isAfter(turnEnds)) {
            isComplete = false;
            return List.of();
        }
        @SuppressWarnings("unchecked") // It was made with the same pick.
        TopicHistory<W> history = (TopicHistory<W>) histories.computeIfAbsent(
                topic,
                unused -> new TopicHistory<>(
                        consumer,
                        topics.of(topic),
                        key,
                        TopicHistory.withKey(key, new WireDecoder<>(topic, topics, registry))
                                .andThen(value -> value.filter(this::isDue).flatMap(pick)),
                        limit));
        // The writer's clock may be ahead of ours.
        TopicHistory.Found<W> found = history.latest(Instant.EPOCH, now.plus(Duration.ofDays(1)), places);
        isComplete &= found.complete();
        return found.values();
    }

    private boolean isDue(SpecificRecordBase record) {
        LocalDate own = dayOf(record);
        return own != null && !own.isAfter(day);
    }

    private static @Nullable LocalDate dayOf(SpecificRecordBase record) {
        return (LocalDate) record.get("day");
    }
}
