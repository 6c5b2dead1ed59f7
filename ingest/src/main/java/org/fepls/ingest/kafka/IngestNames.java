package org.fepls.ingest.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.ingest.read.TopicHints;
import org.fepls.producer.file.Hints;
import org.fepls.schemas.TopicNames;

/** The names of one ingest's consumer group and topics. */
public record IngestNames(String applicationId) {
    static final String STORE = "minutes";

    /** Instances that read the same topics in the same way share their work. Any other starts from the beginning. */
    public static IngestNames of(TopicNames topics, TopicChoice choice, TopicHints hints) {
        Hints fields = hints.fields();
        String what = Stream.of(
                        choice,
                        fields.symbol(),
                        fields.zone(),
                        fields.stampsAtEnd(),
                        fields.dateOrder(),
                        fields.timeColumn(),
                        fields.priceColumn(),
                        fields.symbolColumn(),
                        hints.priceScale())
                .map(String::valueOf)
                .collect(Collectors.joining("\n"));
        return new IngestNames(start(topics)
                + UUID.nameUUIDFromBytes(what.getBytes(UTF_8)).toString().substring(0, 8));
    }

    static String start(TopicNames topics) {
        return topics.prefix() + "ingest-";
    }

    /** Returns the topic from the readers to the stage of minutes. */
    public String quotes() {
        return applicationId + "-quotes";
    }

    /** The name is the one that Kafka Streams gives it. */
    String changelog() {
        return applicationId + "-" + STORE + "-changelog";
    }
}
