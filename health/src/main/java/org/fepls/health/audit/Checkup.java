package org.fepls.health.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.fepls.health.audit.Finding.Severity;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.topics.AppStage;
import org.fepls.schemas.internal.topics.PlannedTopic;
import org.fepls.schemas.internal.topics.TopicCreator;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;

/**
 * All that {@code fepls doctor} finds, with what to ask an administrator for.
 *
 * @param missingTopics the commands that create the topics which do not exist, or which the account may not see
 * @param rights the commands that give an account all the rights that it needs
 */
public record Checkup(Cluster cluster, List<Finding> findings, List<String> missingTopics, List<String> rights) {
    /** Looks at the cluster, and changes nothing. */
    public static Checkup of(Cluster cluster, TopicLayout layout, Set<Measure> measures) {
        TopicSetup.requireBroker(cluster);
        TopicNames names = cluster.topics();
        KafkaTools tools = new KafkaTools(cluster);
        try (Admin admin = cluster.admin()) {
            TopicAudit topics = new TopicAudit(cluster, admin, layout, measures);
            Map<String, TopicDescription> existing = topics.existing();
            List<NewTopic> missing = PlannedTopic.all(names, measures).stream()
                    .filter(topic -> !existing.containsKey(topic.name()))
                    .map(topic -> topic.toCreate(
                            partitions(topic, names, existing).orElse(layout.partitions()),
                            layout.replicationFactor(),
                            layout.retentionMillis()))
                    .toList();
            List<Finding> findings = new ArrayList<>(topics.findings());
            refusal(admin, names, missing).ifPresent(findings::add);
            findings.addAll(new RightsAudit(admin, names).findings(existing.values()));
            findings.addAll(new RegistryAudit(cluster.registryClient(), names).findings(measures));
            findings.sort(Comparator.comparing(Finding::severity));
            return new Checkup(
                    cluster, findings, missing.stream().map(tools::create).toList(), rights(tools, names));
        }
    }

    public Checkup withWarnings(List<String> texts) {
        List<Finding> all = Stream.concat(findings.stream(), texts.stream().map(Finding::warn))
                .toList();
        return new Checkup(cluster, all, missingTopics, rights);
    }

    public boolean isFit() {
        return findings.stream().noneMatch(finding -> finding.severity() == Severity.STOP);
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Checked Kafka at " + cluster + ".");
        findings.forEach(finding ->
                lines.add((finding.severity() == Severity.STOP ? "Problem: " : "Warning: ") + finding.text()));
        if (findings.isEmpty()) {
            lines.add("Nothing is wrong.");
        }
        if (!missingTopics.isEmpty()) {
            lines.addAll(List.of(
                    "", "Topics that do not exist yet. `fepls run` creates them if it may, or an administrator can:"));
            missingTopics.forEach(command -> lines.add("  " + command));
        }
        lines.addAll(List.of(
                "", "The ACLs to ask for, with the account for NAME. Create is needed only while topics are missing:"));
        rights.forEach(command -> lines.add("  " + command));
        lines.addAll(List.of(
                "",
                "In the registry, the account must read and write the subjects "
                        + cluster.topics().prefix() + "*. Only a run can show that it may write them."));
        return lines;
    }

    /** A changelog needs as many partitions as the topic that its stage reads, and so do the day stage's subscriptions. */
    private static Optional<Integer> partitions(
            PlannedTopic topic, TopicNames names, Map<String, TopicDescription> existing) {
        return Stream.of(AppStage.values())
                .filter(stage -> stage.changelog(names).equals(topic)
                        || (stage == AppStage.DAY && topic.name().equals(names.subscriptions())))
                .findAny()
                .map(stage -> existing.get(stage.source(names)))
                .map(source -> source.partitions().size());
    }

    private static Optional<Finding> refusal(Admin admin, TopicNames names, List<NewTopic> missing) {
        Set<String> essential =
                PlannedTopic.essential(names).stream().map(PlannedTopic::name).collect(Collectors.toSet());
        Map<Boolean, List<NewTopic>> byNeed =
                missing.stream().collect(Collectors.partitioningBy(topic -> essential.contains(topic.name())));
        return whyRefused(admin, byNeed.getOrDefault(true, List.of()))
                .map(reason ->
                        Finding.stop("Kafka would not create the missing topics (" + reason + "). Have them created."))
                .or(() -> whyRefused(admin, byNeed.getOrDefault(false, List.of()))
                        .map(reason -> Finding.warn("Kafka would not create the topics of books or of some measures ("
                                + reason + "), so `run` would go on without those. Have them created.")));
    }

    private static Optional<String> whyRefused(Admin admin, List<NewTopic> topics) {
        try {
            TopicCreator.tryOut(admin, topics);
            return Optional.empty();
        } catch (ExecutionException e) {
            return Optional.of(String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage()));
        } catch (InterruptedException e) {
            throw ServiceException.interrupted("Kafka", e);
        }
    }

    private static List<String> rights(KafkaTools tools, TopicNames names) {
        List<String> rights = new ArrayList<>();
        Stream.of(names.prefix(), names.inputPrefix())
                .distinct()
                .forEach(prefix ->
                        rights.add(tools.allow("topic", prefix, "Read", "Write", "DescribeConfigs", "Create")));
        rights.add(tools.allow("group", names.prefix(), "Read"));
        rights.add(tools.allow("transactional-id", names.prefix(), "Write"));
        return rights;
    }
}
