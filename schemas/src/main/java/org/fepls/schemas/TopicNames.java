package org.fepls.schemas;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The names of one deployment's topics.
 *
 * @param inputPrefix the prefix of the topics that producers write; another deployment's, when reprocessing its input
 */
public record TopicNames(String prefix, String inputPrefix) {
    private static final Pattern LEGAL_PREFIX = Pattern.compile("[A-Za-z0-9._-]{0,150}");

    public static final TopicNames DEFAULT = under("fepls.");

    public TopicNames {
        for (String candidate : List.of(prefix, inputPrefix)) {
            if (!LEGAL_PREFIX.matcher(candidate).matches()) {
                throw new IllegalArgumentException(
                        "A topic prefix has up to 150 letters, digits, '.', '_' and '-', but was '" + candidate + "'");
            }
        }
    }

    public static TopicNames under(String prefix) {
        return new TopicNames(prefix, prefix);
    }

    public String of(Topic<?> topic) {
        boolean isInput = topic == Topic.MINUTE_RETURNS || topic == Topic.POSITIONS || topic == Topic.HOLDINGS;
        return (isInput ? inputPrefix : prefix) + topic.suffix();
    }

    /** Returns the name under which the registry keeps the topic's schema. */
    public String subject(Topic<?> topic) {
        return of(topic) + "-value";
    }

    public String input() {
        return of(Topic.MINUTE_RETURNS);
    }

    public String rejected() {
        return prefix + "rejected";
    }

    /** Returns the internal topic between the day stage and the pair stage. */
    public String dayEvents() {
        return prefix + "day-events";
    }

    /** Returns the internal topic that the book stage reads. */
    public String bookEvents() {
        return prefix + "book-events";
    }

    /** Returns the internal topic in which the book stage asks the day stage for symbols. */
    public String subscriptions() {
        return prefix + "subscriptions";
    }

    /** Returns the stream app's consumer group, which also starts the names of its changelogs. */
    public String applicationId() {
        return prefix + "monitor";
    }
}
