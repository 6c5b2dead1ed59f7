package org.fepls.producer.internal;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.BarSource;
import org.fepls.producer.Publisher;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicReader;

/** What has been published to a deployment so far. */
public final class Published {
    private Published() {}

    /** Returns the symbols that a publisher of ours has sent, and those of any other that are in a pair. */
    public static Set<String> symbols(Cluster cluster) {
        Set<String> topics;
        try (Admin admin = cluster.admin()) {
            topics = Futures.await(admin.listTopics().names());
        }
        Set<String> symbols = new TreeSet<>();
        Stream.concat(Stream.of(Topic.POSITIONS), Stream.of(Measure.values()).map(Topic.PAIR_STATUS::of))
                .map(cluster.topics()::of)
                .filter(topics::contains)
                .forEach(topic -> TopicReader.readRecords(cluster, topic, record -> {
                    if (record.key() != null) {
                        symbols.addAll(List.of(record.key().split("~")));
                    }
                }));
        return symbols;
    }

    /** Returns the bars that are after their symbol's last published one. */
    public static BarSource leftOutOf(BarSource bars, Publisher publisher) {
        return () -> {
            Bar bar = bars.next();
            while (bar != null
                    && !bar.minute().isAfter(publisher.lastMinute(bar.symbol()).orElse(Instant.MIN))) {
                bar = bars.next();
            }
            return bar;
        };
    }

    /** Says what the publisher has sent, and what it has not. */
    public static String report(Publisher publisher) {
        long skipped = publisher.skippedCount();
        return "Published " + Text.count(publisher.publishedCount(), "minute") + "."
                + (skipped == 0
                        ? ""
                        : " Left out " + Text.count(skipped, "minute")
                                + " at or before the last one published of their symbol.");
    }
}
