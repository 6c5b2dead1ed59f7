package org.fepls.producer.internal;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.BarSource;
import org.fepls.producer.Publisher;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;

/** What has been published to a deployment so far. */
public final class Published {
    /** Of each partition: enough for the last minutes of all its symbols, which the app may not have read yet. */
    private static final int RECENT_RECORDS = 50_000;

    private Published() {}

    /** Returns the symbols that a publisher of ours has sent, and those of any other that are in a pair. */
    public static Set<String> symbols(Cluster cluster) {
        Set<String> symbols = new TreeSet<>();
        keys(cluster, Stream.concat(Stream.of(Topic.POSITIONS), statusTopics()))
                .forEach(key -> symbols.addAll(symbolsOf(key)));
        return symbols;
    }

    /** Returns the names of the pairs that have a status. */
    static Set<String> pairs(Cluster cluster) {
        return keys(cluster, statusTopics());
    }

    static List<String> symbolsOf(String pair) {
        return List.of(pair.split("~"));
    }

    /**
     * Returns each symbol's latest minute, whoever sent it, as far as the statuses and the end of the input show it and the
     * account may read them.
     */
    static Map<String, Instant> lastMinutes(Cluster cluster) {
        Map<String, Instant> minutes = new HashMap<>();
        try {
            for (Topic<PairStatus> topic : existing(cluster, statusTopics())) {
                TopicReader.readLatest(cluster, topic).values().stream()
                        .filter(status -> status.getLastMinute() != null)
                        .forEach(status -> minutes.merge(
                                status.getSymbol(),
                                status.getLastMinute(),
                                BinaryOperator.maxBy(Comparator.naturalOrder())));
            }
            WireDecoder<MinuteReturn> decoder =
                    new WireDecoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient());
            TopicReader.readLast(
                    cluster, cluster.topics().input(), RECENT_RECORDS, record -> noteMinute(record, decoder, minutes));
        } catch (AuthorizationException mayOnlyWrite) {
            // Such an account goes by the positions alone.
        }
        return minutes;
    }

    /** Heartbeats are passed over, since a bar may still follow them, and since the app writes some itself. */
    private static void noteMinute(
            ConsumerRecord<String, byte[]> record, WireDecoder<MinuteReturn> decoder, Map<String, Instant> minutes) {
        InputMark mark = InputMark.of(record.headers());
        if (mark != null) {
            if (mark.kind() == InputMark.Kind.FORGET) {
                minutes.remove(record.key());
            }
            return;
        }
        try {
            MinuteReturn minute = decoder.decode(record.value(), record.headers());
            boolean isBar = minute.getLogReturn() != null || minute.getGapReturn() != null || minute.getClose() != null;
            if (isBar && !InputLimits.isAheadOfClock(minute.getMinute())) {
                minutes.put(minute.getSymbol(), minute.getMinute());
            }
        } catch (UndecodableException rejectedByTheApp) {
            // It is no minute of any symbol.
        }
    }

    private static Stream<Topic<PairStatus>> statusTopics() {
        return Stream.of(Measure.values()).map(Topic.PAIR_STATUS::of);
    }

    /** Returns the keys that have not been deleted. */
    private static Set<String> keys(Cluster cluster, Stream<? extends Topic<?>> topics) {
        Set<String> keys = new TreeSet<>();
        for (Topic<?> topic : existing(cluster, topics)) {
            Set<String> own = new HashSet<>();
            TopicReader.readRecords(cluster, cluster.topics().of(topic), record -> {
                if (record.value() == null) {
                    own.remove(record.key());
                } else if (record.key() != null) {
                    own.add(record.key());
                }
            });
            keys.addAll(own);
        }
        return keys;
    }

    private static <T extends Topic<?>> List<T> existing(Cluster cluster, Stream<T> topics) {
        try (Admin admin = cluster.admin()) {
            Set<String> names = Futures.await(admin.listTopics().names());
            return topics.filter(topic -> names.contains(cluster.topics().of(topic)))
                    .toList();
        }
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
