package org.fepls.schemas.internal.topics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;

/** A topic that a deployment needs. */
public record PlannedTopic(String name, TopicRole role) {
    /** From this many replicas on, two can be asked to confirm each write while one broker is down. */
    public static final int REPLICAS_FOR_A_QUORUM = 3;

    /** Returns those that every deployment has, whatever it measures. The topics of {@code jump} are among them. */
    public static List<PlannedTopic> shared(TopicNames names) {
        List<PlannedTopic> topics = new ArrayList<>(List.of(
                new PlannedTopic(names.input(), TopicRole.INPUT),
                new PlannedTopic(names.of(Topic.POSITIONS), TopicRole.LATEST),
                new PlannedTopic(names.dayEvents(), TopicRole.DAY_EVENTS),
                new PlannedTopic(names.of(Topic.DAILY_CURVES), TopicRole.RESULTS),
                new PlannedTopic(names.rejected(), TopicRole.RESULTS)));
        topics.addAll(of(names, Measure.JUMP));
        return topics;
    }

    /** An upgraded deployment can do without it. */
    public static PlannedTopic withdrawals(TopicNames names) {
        return new PlannedTopic(names.of(Topic.WITHDRAWALS), TopicRole.ALERTS);
    }

    /** An upgraded deployment can do without this one too. */
    public static PlannedTopic outlooks(TopicNames names) {
        return new PlannedTopic(names.of(Topic.OUTLOOKS), TopicRole.RESULTS);
    }

    /** And without this one. */
    public static PlannedTopic mutes(TopicNames names) {
        return new PlannedTopic(names.of(Topic.MUTES), TopicRole.LATEST);
    }

    public static List<PlannedTopic> of(TopicNames names, Measure measure) {
        Map<Topic<?>, TopicRole> roles = Map.of(Topic.BREACHES, TopicRole.ALERTS, Topic.PAIR_STATUS, TopicRole.LATEST);
        return Topic.PER_MEASURE.stream()
                .map(topic ->
                        new PlannedTopic(names.of(topic.of(measure)), roles.getOrDefault(topic, TopicRole.RESULTS)))
                .toList();
    }

    /** Returns those of books, apart from the changelog. The app has its book stage only if all of them exist. */
    public static List<PlannedTopic> ofBooks(TopicNames names) {
        return List.of(
                new PlannedTopic(names.of(Topic.HOLDINGS), TopicRole.INPUT),
                new PlannedTopic(names.subscriptions(), TopicRole.DAY_EVENTS),
                new PlannedTopic(names.bookEvents(), TopicRole.DAY_EVENTS),
                new PlannedTopic(names.of(Topic.LOSS_FORECASTS), TopicRole.RESULTS),
                new PlannedTopic(names.of(Topic.LOSS_OUTCOMES), TopicRole.RESULTS),
                new PlannedTopic(names.of(Topic.LOSS_BREACHES), TopicRole.ALERTS),
                new PlannedTopic(names.of(Topic.BOOK_STATUS), TopicRole.LATEST));
    }

    /** Returns those that the app cannot run without. */
    public static List<PlannedTopic> essential(TopicNames names) {
        return Stream.concat(
                        shared(names).stream(),
                        Stream.of(AppStage.DAY.changelog(names), AppStage.PAIR.changelog(names)))
                .toList();
    }

    /** Returns all that the app uses when it monitors the measures, and books. */
    public static List<PlannedTopic> all(TopicNames names, Set<Measure> measures) {
        return Stream.of(
                        essential(names).stream(),
                        Stream.of(withdrawals(names), outlooks(names), mutes(names)),
                        measures.stream().sorted().flatMap(measure -> of(names, measure).stream()),
                        ofBooks(names).stream(),
                        Stream.of(AppStage.BOOK.changelog(names)))
                .flatMap(topics -> topics)
                .distinct()
                .toList();
    }

    /** Returns the request that creates it. A replication factor of -1 is the broker's default. */
    public NewTopic toCreate(int partitions, short replicationFactor, long retentionMillis) {
        Map<String, String> settings = role.settings(retentionMillis);
        if (replicationFactor >= REPLICAS_FOR_A_QUORUM) {
            settings.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, "2");
        }
        return new NewTopic(name, partitions, replicationFactor).configs(settings);
    }
}
