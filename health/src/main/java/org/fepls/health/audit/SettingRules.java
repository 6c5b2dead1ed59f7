package org.fepls.health.audit;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fepls.health.audit.Finding.Severity;
import org.fepls.schemas.internal.topics.PlannedTopic;
import org.fepls.schemas.internal.topics.TopicRole;

/** What the app relies on in one topic's settings. */
final class SettingRules {
    private static final long UNLIMITED = -1;
    private static final long LEAST_RETENTION_BYTES = 1L << 30;
    private static final long LEAST_MESSAGE_BYTES = 1_000_000;
    private static final long KAFKAS_MESSAGE_BYTES = 1_048_588;

    private final TopicRole role;
    private final int replicas;
    private final Map<String, String> settings;
    private final List<Flaw> flaws = new ArrayList<>();

    /** A setting whose value does harm, and the value that would not. */
    record Flaw(Severity severity, String setting, String value, String harm, String wanted) {}

    private SettingRules(TopicRole role, int replicas, Map<String, String> settings) {
        this.role = role;
        this.replicas = replicas;
        this.settings = settings;
    }

    /** A setting that the cluster does not show is passed over. */
    static List<Flaw> flaws(TopicRole role, int replicas, Map<String, String> settings, long wantedRetentionMillis) {
        SettingRules rules = new SettingRules(role, replicas, settings);
        if (role.isCompacted()) {
            rules.checkCompacted();
        } else if (role != TopicRole.RESULTS) {
            rules.checkLog(wantedRetentionMillis);
        }
        rules.checkWrites();
        return rules.flaws;
    }

    private void checkCompacted() {
        boolean expires =
                number(RETENTION_MS_CONFIG, 0) != UNLIMITED || number(RETENTION_BYTES_CONFIG, UNLIMITED) != UNLIMITED;
        if (hasPolicy(CLEANUP_POLICY_DELETE) && expires) {
            boolean isState = role == TopicRole.CHANGELOG;
            add(
                    isState ? Severity.STOP : Severity.WARN,
                    CLEANUP_POLICY_CONFIG,
                    isState
                            ? "Kafka deletes the samples, and the next restore is without them"
                            : "Kafka deletes the last record of a quiet key",
                    CLEANUP_POLICY_COMPACT);
        } else if (hasPolicy(CLEANUP_POLICY_DELETE) && !hasPolicy(CLEANUP_POLICY_COMPACT)) {
            add(Severity.WARN, CLEANUP_POLICY_CONFIG, "each start has more to read", CLEANUP_POLICY_COMPACT);
        }
    }

    private void checkLog(long wantedRetentionMillis) {
        if (hasPolicy(CLEANUP_POLICY_COMPACT)) {
            add(
                    role == TopicRole.ALERTS ? Severity.WARN : Severity.STOP,
                    CLEANUP_POLICY_CONFIG,
                    "Kafka keeps only each key's last record, read or not",
                    CLEANUP_POLICY_DELETE);
        }
        long retentionMillis = number(RETENTION_MS_CONFIG, UNLIMITED);
        if (retentionMillis != UNLIMITED
                && (wantedRetentionMillis == UNLIMITED || retentionMillis < wantedRetentionMillis)) {
            add(
                    Severity.WARN,
                    RETENTION_MS_CONFIG,
                    "older records are deleted, read or not (if that is meant, set retention-days to match)",
                    wantedRetentionMillis);
        }
        long retentionBytes = number(RETENTION_BYTES_CONFIG, UNLIMITED);
        if (retentionBytes != UNLIMITED && retentionBytes < LEAST_RETENTION_BYTES) {
            add(Severity.WARN, RETENTION_BYTES_CONFIG, "a backfill can be deleted before it is read", UNLIMITED);
        }
        if (role == TopicRole.INPUT && "CreateTime".equals(settings.get(MESSAGE_TIMESTAMP_TYPE_CONFIG))) {
            add(
                    Severity.WARN,
                    MESSAGE_TIMESTAMP_TYPE_CONFIG,
                    "a producer's own stamps decide what is live, and how soon a backfill is deleted",
                    "LogAppendTime");
        }
    }

    private void checkWrites() {
        long confirming = number(MIN_IN_SYNC_REPLICAS_CONFIG, Math.min(2, replicas));
        if (confirming > replicas) {
            add(
                    Severity.WARN,
                    MIN_IN_SYNC_REPLICAS_CONFIG,
                    "writes can be refused for want of replicas",
                    Math.max(1, replicas - 1));
        } else if (replicas >= PlannedTopic.REPLICAS_FOR_A_QUORUM && confirming == 1) {
            add(Severity.WARN, MIN_IN_SYNC_REPLICAS_CONFIG, "one broker's failure can lose committed records", 2);
        }
        if (replicas > 1 && "true".equals(settings.get(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG))) {
            add(Severity.WARN, UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "a new leader can lack committed records", false);
        }
        if (number(MAX_MESSAGE_BYTES_CONFIG, LEAST_MESSAGE_BYTES) < LEAST_MESSAGE_BYTES) {
            add(Severity.WARN, MAX_MESSAGE_BYTES_CONFIG, "a large record can stop the app", KAFKAS_MESSAGE_BYTES);
        }
    }

    private boolean hasPolicy(String policy) {
        return settings.getOrDefault(CLEANUP_POLICY_CONFIG, "").contains(policy);
    }

    private long number(String setting, long fallback) {
        String value = settings.getOrDefault(setting, "");
        return value.matches("-?\\d{1,18}") ? Math.max(UNLIMITED, Long.parseLong(value)) : fallback;
    }

    private void add(Severity severity, String setting, String harm, Object wanted) {
        flaws.add(new Flaw(severity, setting, settings.getOrDefault(setting, ""), harm, wanted.toString()));
    }
}
