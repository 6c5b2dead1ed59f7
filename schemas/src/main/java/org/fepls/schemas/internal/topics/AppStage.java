package org.fepls.schemas.internal.topics;

import org.fepls.schemas.TopicNames;

/** A stage of the app: the topic that it reads, and the store that has a partition for each of that topic's. */
public enum AppStage {
    DAY("days"),
    PAIR("pairs");

    public static final String REPROCESS =
            "Reprocess: give `run` a new --topic-prefix with the old one as --input-prefix.";

    private final String store;

    AppStage(String store) {
        this.store = store;
    }

    public String store() {
        return store;
    }

    public String source(TopicNames names) {
        return this == DAY ? names.input() : names.dayEvents();
    }

    /** The name is the one that Kafka Streams gives it. */
    public PlannedTopic changelog(TopicNames names) {
        return new PlannedTopic(names.applicationId() + "-" + store + "-changelog", TopicRole.CHANGELOG);
    }

    /** A key's partition depends on the count, so state written under another count would be looked for in vain. */
    public String changedCount(TopicNames names, int count, int storedCount) {
        return source(names) + " has " + count + " partitions, but the state was built on " + storedCount;
    }

    public String remedyForChangedCount() {
        return this == DAY
                ? "Start under a new --topic-prefix without --input-prefix, and publish the history there again."
                        + " Reprocessing this input would meet a symbol's new minutes before its old ones, and reject those."
                : REPROCESS;
    }
}
