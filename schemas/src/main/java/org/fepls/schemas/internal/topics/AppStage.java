package org.fepls.schemas.internal.topics;

import java.util.Optional;
import org.fepls.schemas.TopicNames;

/** A stage of the app: the topic that it reads, and the store that has a partition for each of that topic's. */
public enum AppStage {
    DAY("days"),
    PAIR("pairs"),
    BOOK("books");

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
        return switch (this) {
            case DAY -> names.input();
            case PAIR -> names.dayEvents();
            case BOOK -> names.bookEvents();
        };
    }

    /** The name is the one that Kafka Streams gives it. */
    public PlannedTopic changelog(TopicNames names) {
        return new PlannedTopic(names.applicationId() + "-" + store + "-changelog", TopicRole.CHANGELOG);
    }

    /** A key's partition depends on the count, so state written under another count would be looked for in vain. */
    public String changedCount(TopicNames names, int count, int storedCount) {
        return source(names) + " has " + count + " partitions, but the state was built on " + storedCount;
    }

    /** A subscription has to reach the task that has its symbol. */
    public static Optional<String> flawOfSubscriptions(TopicNames names, int count, int inputCount) {
        return count == inputCount
                ? Optional.empty()
                : Optional.of(names.subscriptions() + " has " + count + " partitions, and needs the " + inputCount
                        + " of " + names.input() + ". Delete it and have it created again.");
    }

    public String remedyForChangedCount() {
        return this == DAY
                ? "Start under a new --topic-prefix without --input-prefix, and publish the history there again."
                        + " Reprocessing this input would meet a symbol's new minutes before its old ones, and reject those."
                : REPROCESS;
    }
}
