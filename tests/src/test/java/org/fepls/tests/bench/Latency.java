package org.fepls.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.avro.Breach;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.tests.support.Deployment;

/**
 * From sending a breaching minute to a reader of committed records having its alert. All symbols send each minute at
 * once, and the minutes come about twice a second.
 */
final class Latency implements AutoCloseable {
    private static final int COMMIT_MILLIS = 100;
    private static final double BREACH = 5;

    private final Load load;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Predicate<byte[]> isAlert;
    private final Random pauses = new Random(1);
    private int nextSymbol;

    private Latency(Load load, String topic, Predicate<byte[]> isAlert) {
        this.load = load;
        this.isAlert = isAlert;
        consumer = load.cluster().consumer(Map.of());
        consumer.assign(TopicReader.partitions(consumer, topic));
    }

    /** Measures our 99th percentile over that of an application that only copies its input. */
    static void measure(Rig rig, Figures figures) throws Exception {
        int symbols = rig.plan().size(2000, 20);
        int minutes = Math.min(190, rig.plan().length(100, 3));
        Load ourLoad = rig.load("ours.", symbols);
        Load theirLoad = rig.load("baseline.", symbols);
        rig.product(ourLoad.cluster(), ourLoad.symbols(), COMMIT_MILLIS);
        rig.baseline(theirLoad.cluster(), Baseline.Kind.PASS_THROUGH, COMMIT_MILLIS);
        WireDecoder<Breach> alerts =
                new WireDecoder<>(Topic.BREACHES, ourLoad.cluster().registryClient());
        WireDecoder<MinuteReturn> copies =
                new WireDecoder<>(Topic.MINUTE_RETURNS, ourLoad.cluster().registryClient());
        try (Latency ours = new Latency(
                        ourLoad,
                        ourLoad.cluster().topics().of(Topic.BREACHES),
                        bytes -> alerts.decode(bytes).getLogReturn() == BREACH);
                Latency theirs = new Latency(
                        theirLoad,
                        Baseline.output(theirLoad.cluster()),
                        bytes -> Objects.equals(copies.decode(bytes).getLogReturn(), BREACH))) {
            // Two days, so that each pair has a covariate and its sample at hand.
            ours.catchUp(1440 + 1440);
            theirs.catchUp(240);
            for (int round = 0; round < rig.plan().rounds(3); round++) {
                theirs.catchUp(10);
                double baseline = theirs.p99Millis(minutes);
                double midnight = ours.p99Millis(1);
                ours.catchUp(9);
                double own = ours.p99Millis(minutes);
                ours.catchUp(240 - 10 - minutes);
                double hour = ours.p99Millis(1);
                ours.catchUp(1440 - 241);
                Rig.note(
                        "  p99 %.0f ms, beside %.0f ms: %.2f; %.0f ms in an hour's first minute, and %.0f in the day's",
                        own, baseline, own / baseline, hour, midnight);
                figures.add("latency_p99", own / baseline);
                figures.add("latency_p99_hours_first_minute", hour / baseline);
                figures.add("latency_p99_first_minute", midnight / baseline);
            }
        }
    }

    /**
     * Measures our 99th percentile among live minutes, which get outlooks, over that among old ones, which get none. One
     * app takes both in turn, an hour at a time.
     */
    static void measureOutlooks(Rig rig, Figures figures) throws Exception {
        // A symbol can breach once a day, and at this pace all have done so after four such turns.
        int minutes = Math.min(50, rig.plan().length(50, 5));
        Load load = rig.load("ours.", rig.plan().size(2000, 20));
        rig.product(load.cluster(), load.symbols(), COMMIT_MILLIS, "silence-timeout-seconds = 0");
        WireDecoder<Breach> alerts =
                new WireDecoder<>(Topic.BREACHES, load.cluster().registryClient());
        try (Latency ours = new Latency(
                load,
                load.cluster().topics().of(Topic.BREACHES),
                bytes -> alerts.decode(bytes).getLogReturn() == BREACH)) {
            // The code of outlooks is as warm as the rest.
            ours.catchUp(1440 + 1380);
            load.setLive(true);
            ours.catchUp(60);
            load.setLive(false);
            for (int round = 0; round < rig.plan().rounds(3); round++) {
                ours.catchUp(round == 0 ? 0 : 1440 - 4 * 60);
                double without = ours.p99MillisOfHour(minutes, false);
                double with = (ours.p99MillisOfHour(minutes, true) + ours.p99MillisOfHour(minutes, true)) / 2;
                without = (without + ours.p99MillisOfHour(minutes, false)) / 2;
                Rig.note("  p99 %.0f ms with outlooks, and %.0f ms without: %.2f", with, without, with / without);
                figures.add("outlook_latency_p99", with / without);
            }
        }
        AtomicLong outlooks = new AtomicLong();
        TopicReader.readRecords(
                load.cluster(), load.cluster().topics().of(Topic.OUTLOOKS), unused -> outlooks.incrementAndGet());
        Rig.note("  %,d outlooks", outlooks.get());
        assertThat(outlooks).hasPositiveValue();
    }

    /** Leaves out the hour's first minutes, whose refits would hide the outlooks. */
    private double p99MillisOfHour(int minutes, boolean isLive) {
        catchUp(5);
        load.setLive(isLive);
        double millis = p99Millis(minutes);
        load.setLive(false);
        catchUp(55 - minutes);
        return millis;
    }

    private void catchUp(int minutes) {
        load.stage(minutes, minute -> minute);
        load.release();
        Deployment.awaitProcessed(load.cluster());
        consumer.seekToEnd(consumer.assignment());
        consumer.assignment().forEach(consumer::position);
    }

    private double p99Millis(int minutes) {
        List<Double> millis = new ArrayList<>();
        int breachesPerMinute = Math.max(1, load.symbols().size() / 200);
        for (int i = 0; i < minutes; i++) {
            // At random, so as not to fall in step with the commits.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100 + pauses.nextInt(200)));
            Set<String> awaited = new HashSet<>();
            while (awaited.size() < breachesPerMinute) {
                // A stride that visits all symbols, early and late in the minute alike.
                awaited.add(
                        load.symbols().get(nextSymbol++ * 197 % load.symbols().size()));
            }
            Map<String, Long> sentNanos = new HashMap<>();
            load.stage(1, minute -> {
                if (!awaited.contains(minute.getSymbol())) {
                    return minute;
                }
                sentNanos.put(minute.getSymbol(), System.nanoTime());
                return new MinuteReturn(minute.getSymbol(), minute.getMinute(), BREACH);
            });
            load.release();
            Instant deadline = Instant.now().plusSeconds(30);
            while (!awaited.isEmpty()) {
                assertThat(Instant.now())
                        .as("waiting for the alerts of %s", awaited)
                        .isBefore(deadline);
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    if (awaited.contains(record.key()) && isAlert.test(record.value())) {
                        awaited.remove(record.key());
                        millis.add((System.nanoTime() - sentNanos.get(record.key())) / 1e6);
                    }
                }
            }
        }
        return Figures.p99(millis);
    }

    @Override
    public void close() {
        consumer.close();
    }
}
