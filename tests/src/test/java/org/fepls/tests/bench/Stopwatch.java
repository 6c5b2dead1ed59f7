package org.fepls.tests.bench;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Futures;
import org.fepls.stream.kafka.Backlog;
import org.fepls.tests.support.Child;

/** Times an application from when it may read until all its stages have committed all the input. */
final class Stopwatch {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final Map<TopicPartition, Long> inputEnds;

    /** Lets the application read. */
    interface Start {
        void run() throws IOException;
    }

    /** Stages the next minutes of the load, which are what is to be timed. */
    Stopwatch(Load load, int minutes) throws IOException {
        load.stage(minutes, minute -> minute);
        // Or the broker's files would be written out in the time of whichever application reads first.
        new ProcessBuilder("sync").start().onExit().join();
        try (Backlog backlog = new Backlog(load.cluster())) {
            inputEnds = backlog.ends(load.cluster().topics().input());
        }
    }

    /** Times the next minutes of the load from their release. */
    static double seconds(Load load, int minutes) throws IOException {
        return new Stopwatch(load, minutes).seconds(load.cluster(), load::release);
    }

    double seconds(Cluster cluster, Start start) throws IOException {
        TopicNames topics = cluster.topics();
        try (Backlog backlog = new Backlog(cluster);
                Admin admin = cluster.admin()) {
            long startNanos = System.nanoTime();
            start.run();
            // Backlog's probe would fetch records, and take the processor from what is being measured.
            await().atMost(Duration.ofMinutes(10))
                    .pollInterval(POLL_INTERVAL)
                    .until(() -> hasCommitted(admin, topics.applicationId(), inputEnds));
            // The end moves once more if pairs postpone the opening of their day.
            for (int round = 0; round < 2; round++) {
                Map<TopicPartition, Long> eventEnds = backlog.ends(topics.dayEvents());
                await().atMost(Child.PATIENCE)
                        .pollDelay(Duration.ZERO)
                        .pollInterval(POLL_INTERVAL)
                        .until(() -> backlog.behind(eventEnds).values().stream().allMatch(offsets -> offsets == 0));
            }
            return (System.nanoTime() - startNanos) / 1e9;
        }
    }

    static boolean hasCommitted(Admin admin, String group, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                Futures.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        return ends.entrySet().stream()
                .allMatch(end -> committed
                                .getOrDefault(end.getKey(), new OffsetAndMetadata(0))
                                .offset()
                        >= end.getValue());
    }
}
