package org.fepls.ingest.kafka;

import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.UsageException;

/** The topics to read. A word with a character that no topic's name has is a pattern. */
public final class TopicChoice {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]+");

    /** A star that repeats no class of characters means what it does in a shell. */
    private static final Pattern BARE_STAR = Pattern.compile("(?<![.\\])]|\\\\\\w)\\*");

    private final NavigableSet<String> words;
    private final Pattern pattern;

    /** A pattern leaves out the deployment's own topics, and Kafka's. */
    public TopicChoice(List<String> words, TopicNames own) {
        this.words = new TreeSet<>(words);
        String notOwn = Stream.of(
                        "__", own.prefix(), own.inputPrefix(), IngestNames.start(own), own.input(), own.rejected())
                .filter(start -> !start.isEmpty())
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?!", ")"));
        try {
            pattern = Pattern.compile(this.words.stream()
                    .map(word -> isName(word)
                            ? Pattern.quote(word)
                            : notOwn + "(?:" + BARE_STAR.matcher(word).replaceAll(".*") + ")")
                    .collect(Collectors.joining("|")));
        } catch (PatternSyntaxException e) {
            throw new UsageException("A topic is neither a name nor a pattern: " + e.getDescription()
                    + ". Give a name, or a pattern such as 'trades.*'.");
        }
        if (words.contains(own.input())) {
            throw new UsageException(own.input() + " is the topic that ingest writes. Name a topic of prices.");
        }
    }

    Pattern pattern() {
        return pattern;
    }

    /** Returns the partitions of those that exist now. */
    List<TopicPartition> partitions(KafkaConsumer<?, ?> consumer) {
        return consumer.listTopics().entrySet().stream()
                .filter(topic -> pattern.matcher(topic.getKey()).matches())
                .flatMap(topic -> topic.getValue().stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList();
    }

    /** Refuses a name that is not among the partitions. A pattern may match later. */
    void requireNamed(List<TopicPartition> found) {
        for (String word : words) {
            if (isName(word)
                    && found.stream().noneMatch(partition -> partition.topic().equals(word))) {
                throw new UsageException("Kafka has no topic " + word
                        + ", or the account may not see it. Check the name and --bootstrap.");
            }
        }
    }

    private static boolean isName(String word) {
        return NAME.matcher(word).matches();
    }

    @Override
    public String toString() {
        return String.join(", ", words);
    }
}
