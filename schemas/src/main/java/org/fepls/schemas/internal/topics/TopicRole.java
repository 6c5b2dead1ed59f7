package org.fepls.schemas.internal.topics;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** What a topic is for, which decides the settings that it needs. */
public enum TopicRole {
    INPUT,
    DAY_EVENTS,
    ALERTS,
    /** Any other log of results. */
    RESULTS,
    /** Only each key's latest record counts: statuses, mutes and producers' positions. */
    LATEST,
    CHANGELOG;

    public boolean isCompacted() {
        return this == LATEST || this == CHANGELOG;
    }

    /** Returns the settings to create it with, the one that matters most first. */
    Map<String, String> settings(long retentionMillis) {
        Map<String, String> settings = new LinkedHashMap<>();
        if (isCompacted()) {
            settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
            // The segment being written is never compacted, and readers start from the beginning.
            settings.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString((this == CHANGELOG ? 64 : 16) << 20));
        } else {
            settings.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retentionMillis));
        }
        if (this == INPUT) {
            settings.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        }
        return settings;
    }
}
