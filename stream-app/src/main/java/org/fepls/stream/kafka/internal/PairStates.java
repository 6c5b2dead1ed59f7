package org.fepls.stream.kafka.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.health.HeldPairs;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.stream.Rules;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.Pairs;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the deployment's stalled and held pairs, on a thread of its own. It reads their statuses back from Kafka,
 * since a pair that was stalled before a restart writes no new one.
 */
final class PairStates implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PairStates.class);
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Pairs pairs;
    private final Set<Measure> measures;
    private final Measure leading;
    private final HeldPairs held;
    private final WireDecoder<PairStatus> decoder;
    private final Map<String, PairState> statesByPair = new ConcurrentSkipListMap<>();
    private final CountDownLatch closed = new CountDownLatch(1);

    /** By topic and key. Only the latest is decoded, and it is kept through an outage of the registry. */
    private final Map<String, ConsumerRecord<String, byte[]>> undecoded = new HashMap<>();

    PairStates(Cluster cluster, Rules rules, Duration silenceTimeout) {
        this.cluster = cluster;
        pairs = rules.pairs();
        leading = Collections.min(rules.measures().monitored());
        // A feed is silent for all measures at once, but an hour can be held while its day is not.
        boolean hasCrossPairs =
                pairs.listed().stream().anyMatch(pair -> pair.symbols().size() > 1);
        measures = hasCrossPairs ? rules.measures().monitored() : Set.of(leading);
        held = new HeldPairs(silenceTimeout);
        decoder = new WireDecoder<>(Topic.PAIR_STATUS.of(leading), cluster.topics(), cluster.registryClient());
    }

    void start() {
        Thread thread = new Thread(this::follow, "pair-states");
        thread.setDaemon(true);
        thread.start();
    }

    List<String> in(PairState state) {
        return statesByPair.entrySet().stream()
                .filter(entry -> entry.getValue() == state)
                .map(Map.Entry::getKey)
                .toList();
    }

    List<String> held() {
        return held.current(Instant.now()).stream().map(HeldPairs.Held::pair).toList();
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void follow() {
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
            do {
                try {
                    readToEnd(consumer);
                    undecoded.values().forEach(this::take);
                    undecoded.clear();
                } catch (ServiceException | KafkaException e) {
                    LOG.debug("Cannot read the pairs' states: {}", e.getMessage());
                }
            } while (!closed.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void readToEnd(KafkaConsumer<String, byte[]> consumer) {
        consumer.assign(measures.stream()
                .flatMap(measure ->
                        TopicReader.partitions(consumer, cluster.topics().of(Topic.PAIR_STATUS.of(measure))).stream())
                .toList());
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (closed.getCount() > 0
                && ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(Duration.ofMillis(100))
                    .forEach(record -> undecoded.put(record.topic() + "/" + record.key(), record));
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (record.value() == null && record.key() != null) {
            statesByPair.remove(record.key());
            held.forget(record.key());
            return;
        }
        try {
            PairStatus status = decoder.decode(record.value(), record.headers());
            Pair pair = Pair.parse(status.getPair());
            // A pair that has been dropped from the settings keeps its last status, which is no longer news.
            if (pairs.involving(pair.response()).contains(pair)) {
                held.update(status, Instant.now());
                if (status.getMeasure().equals(leading.label())) {
                    statesByPair.put(pair.name(), status.getState());
                }
            }
        } catch (UndecodableException | IllegalArgumentException notOurs) {
            LOG.debug("Passing over a status: {}", notOurs.getMessage());
        }
    }
}
