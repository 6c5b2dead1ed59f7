package org.fepls.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.fepls.ingest.kafka.IngestNames;
import org.fepls.ingest.kafka.TopicChoice;
import org.fepls.ingest.read.TopicHints;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.stream.kafka.Backlog;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.OwnTopic;

/** Records a second through {@code ingest}, beside an application that only parses the same JSON. */
final class IngestRate {
    static final String TOPIC = "trades";

    private static final int SYMBOLS = 100;
    private static final int RECORDS_PER_ROUND = 3_000_000;
    private static final int ROUNDS = 5;
    private static final int COMMIT_MILLIS = 100;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final int tradesPerMinute;
    private final Cluster cluster;
    private final Cluster baselineCluster;
    private final OwnTopic topic;
    private final IngestNames names;
    private final Child ingest;
    private final Child baseline;
    private final Random random = new Random(1);
    private final long[] cents =
            LongStream.generate(() -> 1_000_000).limit(SYMBOLS).toArray();
    private int minutesWritten;

    private IngestRate(Rig rig, int tradesPerMinute) throws IOException {
        this.tradesPerMinute = tradesPerMinute;
        cluster = rig.cluster(TopicNames.under("ours."));
        baselineCluster = rig.cluster(TopicNames.under("baseline."));
        topic = rig.ownTopic(cluster, TOPIC);
        names = IngestNames.of(cluster.topics(), new TopicChoice(List.of(TOPIC), cluster.topics()), TopicHints.NONE);
        ingest = rig.ingest(cluster, TOPIC, COMMIT_MILLIS);
        baseline = rig.baseline(baselineCluster, Baseline.Kind.PARSE_JSON, COMMIT_MILLIS);
    }

    /** Measures our rate over the baseline's, when each symbol has so many trades a minute. */
    static void measure(Rig rig, String name, int tradesPerMinute, Figures figures) throws Exception {
        IngestRate race = new IngestRate(rig, tradesPerMinute);
        int minutes = rig.plan().length(RECORDS_PER_ROUND / SYMBOLS / tradesPerMinute, 5);
        Rig.note("  warming up the compiler");
        race.round(minutes, name, new Figures());
        for (int round = 0; round < rig.plan().rounds(ROUNDS); round++) {
            race.round(minutes, name, figures);
        }
        assertThat(Deployment.rejections(race.cluster)).isEmpty();
    }

    /** Our time runs until all the minutes are written but the last two, which wait for later trades or the clock. */
    private void round(int minutes, String name, Figures figures) throws IOException {
        baseline.tell(Baseline.PAUSE);
        stage(minutes);
        new ProcessBuilder("sync").start().onExit().join();
        try (Backlog backlog = new Backlog(cluster);
                Admin admin = cluster.admin()) {
            Map<TopicPartition, Long> ends = backlog.ends(TOPIC);
            long startNanos = System.nanoTime();
            topic.release();
            awaitSoon(() -> Stopwatch.hasCommitted(admin, names.applicationId(), ends));
            awaitSoon(() -> minutesPublished() >= (minutesWritten - 2.0) * SYMBOLS);
            long middleNanos = System.nanoTime();
            baseline.tell(Baseline.RESUME);
            awaitSoon(
                    () -> Stopwatch.hasCommitted(admin, baselineCluster.topics().applicationId(), ends));
            double records = 1e9 * minutes * SYMBOLS * tradesPerMinute;
            double ours = records / (double) (middleNanos - startNanos);
            double theirs = records / (double) (System.nanoTime() - middleNanos);
            Rig.note("  %,.0f records a second, beside %,.0f: %.2f", ours, theirs, ours / theirs);
            figures.add(name, ours / theirs);
        }
    }

    private void stage(int minutes) {
        for (long trade = 0; trade < (long) minutes * tradesPerMinute; trade++) {
            Instant time = Load.START.plusSeconds(60L * minutesWritten).plusMillis(trade * 60_000 / tradesPerMinute);
            for (int number = 0; number < SYMBOLS; number++) {
                String symbol = "SIM" + number + "USDT";
                cents[number] += random.nextInt(21) - 10;
                topic.stage(
                        number % OwnTopic.PARTITIONS,
                        symbol,
                        OwnTopic.trade(symbol, time, (double) cents[number] / 100));
            }
        }
        topic.flush();
        minutesWritten += minutes;
    }

    private double minutesPublished() throws IOException, InterruptedException {
        return Deployment.metric(ingest, "fepls_ingest_minutes_total");
    }

    private static void awaitSoon(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(10))
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL_INTERVAL)
                .until(condition);
    }
}
