package org.fepls.health.audit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.fepls.health.audit.Finding.Severity;
import org.fepls.health.audit.SettingRules.Flaw;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.schemas.internal.topics.PlannedTopic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicReader;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Checks the topics that exist, whoever made them. */
public final class TopicAudit {
    private final Cluster cluster;
    private final TopicNames names;
    private final Admin admin;
    private final TopicLayout layout;
    private final List<PlannedTopic> planned;

    TopicAudit(Cluster cluster, Admin admin, TopicLayout layout, Set<Measure> measures) {
        this.cluster = cluster;
        this.admin = admin;
        this.layout = layout;
        names = cluster.topics();
        planned = PlannedTopic.all(names, measures);
    }

    /**
     * Logs a warning for each risk.
     *
     * @throws UsageException if running would lose data
     */
    public static void enforce(Cluster cluster, TopicLayout layout, Set<Measure> measures) {
        try (Admin admin = cluster.admin()) {
            List<String> stops = new ArrayList<>();
            for (Finding finding : new TopicAudit(cluster, admin, layout, measures).findings()) {
                if (finding.severity() == Severity.STOP) {
                    stops.add(finding.text());
                } else {
                    LoggerFactory.getLogger(TopicAudit.class).warn("{}", finding.text());
                }
            }
            if (!stops.isEmpty()) {
                throw new UsageException(String.join(" Also: ", stops));
            }
        }
    }

    List<Finding> findings() {
        // Asked first, since another instance may be making the changelogs and starting to work just now.
        Set<String> written = describe(List.of(names.dayEvents(), names.bookEvents())).values().stream()
                .filter(this::holdsRecords)
                .map(TopicDescription::name)
                .collect(Collectors.toSet());
        Set<String> committed = committedTopics();
        Map<String, TopicDescription> existing = existing();
        List<Finding> findings = new ArrayList<>();
        for (AppStage stage : AppStage.values()) {
            String events = stage == AppStage.BOOK ? names.bookEvents() : names.dayEvents();
            boolean hasWritten = written.contains(events);
            String name = stage.changelog(names).name();
            TopicDescription changelog = existing.get(name);
            if (changelog == null ? hasWritten : committed.contains(events) && !holdsRecords(changelog)) {
                findings.add(Finding.stop(name + (changelog == null ? " is missing" : " is empty")
                        + ", though the app has run before, so its state is lost. " + AppStage.REPROCESS));
            } else if (changelog != null) {
                changedCount(stage, existing.get(stage.source(names)), changelog, hasWritten)
                        .ifPresent(findings::add);
            }
        }
        unevenSubscriptions(existing.get(names.input()), existing.get(names.subscriptions()))
                .ifPresent(findings::add);
        reorderedInput(existing.get(names.input())).ifPresent(findings::add);
        unreplicated(existing).ifPresent(findings::add);
        findings.addAll(settings(existing));
        return findings;
    }

    /** Returns the planned topics that exist and that the account may see, in the plan's order. */
    Map<String, TopicDescription> existing() {
        return describe(planned.stream().map(PlannedTopic::name).toList());
    }

    private Optional<Finding> changedCount(
            AppStage stage, @Nullable TopicDescription source, TopicDescription changelog, boolean hasWritten) {
        int storedCount = changelog.partitions().size();
        if (source == null || source.partitions().size() == storedCount) {
            return Optional.empty();
        }
        int count = source.partitions().size();
        return Optional.of(Finding.stop(
                hasWritten || holdsRecords(changelog)
                        ? stage.changedCount(names, count, storedCount) + ". " + stage.remedyForChangedCount()
                        : changelog.name() + " has " + storedCount + " partitions, and needs the " + count + " of "
                                + source.name() + ". It is empty, so delete it and have it created again."));
    }

    private Optional<Finding> unevenSubscriptions(
            @Nullable TopicDescription input, @Nullable TopicDescription subscriptions) {
        if (input == null || subscriptions == null) {
            return Optional.empty();
        }
        return AppStage.flawOfSubscriptions(
                        names,
                        subscriptions.partitions().size(),
                        input.partitions().size())
                .map(Finding::stop);
    }

    /** The deployment that first read the input tells how many partitions it had then. */
    private Optional<Finding> reorderedInput(@Nullable TopicDescription input) {
        if (input == null || names.prefix().equals(names.inputPrefix())) {
            return Optional.empty();
        }
        TopicNames first = TopicNames.under(names.inputPrefix());
        return describe(List.of(AppStage.DAY.changelog(first).name())).values().stream()
                .filter(changelog ->
                        changelog.partitions().size() != input.partitions().size())
                .findAny()
                .map(changelog -> Finding.warn(input.name() + " has gained partitions since it was first read. "
                        + AppStage.DAY.remedyForChangedCount()));
    }

    private Optional<Finding> unreplicated(Map<String, TopicDescription> existing) {
        List<String> single = existing.values().stream()
                .filter(topic -> replicas(topic) == 1)
                .map(TopicDescription::name)
                .toList();
        return single.isEmpty()
                        || Futures.await(admin.describeCluster().nodes()).size() < PlannedTopic.REPLICAS_FOR_A_QUORUM
                ? Optional.empty()
                : Optional.of(Finding.warn("One broker's failure would stop the app, for there is only one replica of "
                        + String.join(", ", single)
                        + ". Add replicas with kafka-reassign-partitions.sh, and set replication-factor = 3."));
    }

    /** Topics with the same flaw share one finding. */
    private List<Finding> settings(Map<String, TopicDescription> existing) {
        Map<ConfigResource, KafkaFuture<Config>> configs = admin.describeConfigs(
                        existing.keySet().stream().map(TopicAudit::resource).toList())
                .values();
        Map<Flaw, List<String>> topicsByFlaw = new LinkedHashMap<>();
        List<String> hidden = new ArrayList<>();
        for (PlannedTopic topic : planned) {
            TopicDescription description = existing.get(topic.name());
            if (description != null) {
                visible(requireNonNull(configs.get(resource(topic.name()))))
                        .ifPresentOrElse(
                                config -> SettingRules.flaws(
                                                topic.role(),
                                                replicas(description),
                                                values(config),
                                                layout.retentionMillis())
                                        .forEach(flaw -> topicsByFlaw
                                                .computeIfAbsent(flaw, unused -> new ArrayList<>())
                                                .add(topic.name())),
                                () -> hidden.add(topic.name()));
            }
        }
        List<Finding> findings = new ArrayList<>();
        topicsByFlaw.forEach((flaw, topics) -> findings.add(new Finding(
                flaw.severity(),
                "With " + flaw.setting() + "=" + flaw.value() + " on " + some(topics) + ", " + flaw.harm()
                        + ". Mend it with `" + new KafkaTools(cluster).alter(topics, flaw.setting(), flaw.wanted())
                        + "`.")));
        if (!hidden.isEmpty()) {
            findings.add(Finding.warn(
                    "The settings of " + some(hidden) + " are not checked, for want of the right DescribeConfigs."));
        }
        return findings;
    }

    private Map<String, TopicDescription> describe(List<String> topics) {
        Map<String, KafkaFuture<TopicDescription>> answers = admin.describeTopics(
                        topics, new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        Map<String, TopicDescription> found = new LinkedHashMap<>();
        topics.forEach(topic ->
                visible(requireNonNull(answers.get(topic))).ifPresent(description -> found.put(topic, description)));
        return found;
    }

    private Set<String> committedTopics() {
        return visible(admin.listConsumerGroupOffsets(names.applicationId()).partitionsToOffsetAndMetadata()).stream()
                .flatMap(offsets -> offsets.entrySet().stream())
                .filter(entry -> entry.getValue() != null && entry.getValue().offset() > 0)
                .map(entry -> entry.getKey().topic())
                .collect(Collectors.toSet());
    }

    private boolean holdsRecords(@Nullable TopicDescription topic) {
        return topic != null
                && TopicReader.endOffsets(
                                admin,
                                topic.partitions().stream()
                                        .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                                        .toList())
                        .values()
                        .stream()
                        .anyMatch(end -> end > 0);
    }

    /** Returns the answer, unless there is no such thing or the account may not see it. */
    private static <T> Optional<T> visible(KafkaFuture<T> answer) {
        try {
            return Futures.awaitUnless(UnknownTopicOrPartitionException.class, answer);
        } catch (ServiceException e) {
            return Futures.awaitUnless(AuthorizationException.class, answer);
        }
    }

    static String some(List<String> topics) {
        return topics.size() <= 2
                ? String.join(" and ", topics)
                : topics.get(0) + " and " + (topics.size() - 1) + " more topics";
    }

    private static int replicas(TopicDescription topic) {
        return topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(1);
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    private static Map<String, String> values(Config config) {
        return config.entries().stream()
                .filter(entry -> entry.value() != null)
                .collect(Collectors.toMap(entry -> entry.name(), entry -> entry.value()));
    }
}
