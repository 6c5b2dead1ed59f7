package org.fepls.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.registry.SchemaRegistry;

/** The readers of the pairs and books that people are looking at. They take turns with one consumer. */
final class Readers implements AutoCloseable {
    private static final int MOST_READERS = 64;
    /** After this long it is quicker to start again from the end than to read all that came meanwhile. */
    private static final Duration FORGET_AFTER = Duration.ofMinutes(1);

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Lock turn = new ReentrantLock(true);
    private final Recent<PairReader> pairs = new Recent<>();
    private final Recent<TopicHistory<LossOutcome>> books = new Recent<>();
    private final Recent<DaySearch> searches = new Recent<>();
    private SchemaRegistry registry;

    Readers(Cluster cluster) {
        this.cluster = cluster;
        registry = cluster.registryClient();
        // Each read jumps elsewhere, and would first wait for the fetch that the one before left at the broker.
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                (int) PartitionLog.PATIENCE.toMillis(),
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                5,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                10_000,
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                BoardTopics.DISCOVERY_INTERVAL.toMillis()));
    }

    /** Has the reader of the status's pair answer a question. */
    <T> T ask(PairStatus status, Function<PairReader, T> question) throws InterruptedException {
        return inTurn(() -> question.apply(
                pairs.get(status.getPair(), () -> new PairReader(status, consumer, cluster.topics(), registry))));
    }

    /** Returns a book's latest closed days, from the partitions that have held it. */
    TopicHistory.Found<LossOutcome> outcomes(String book, List<StatusRow.Place> places) throws InterruptedException {
        return inTurn(() -> books.get(
                        book,
                        () -> TopicHistory.keyed(
                                consumer,
                                Topic.LOSS_OUTCOMES,
                                cluster.topics(),
                                registry,
                                book,
                                PairReader.OUTCOMES_KEPT))
                .latest(Instant.EPOCH, places.get(0).writtenAt(), places));
    }

    /** Carries on the search that belongs to an address, or begins it. */
    <T> T search(String address, LocalDate day, Function<DaySearch, T> question) throws InterruptedException {
        return inTurn(() ->
                question.apply(searches.get(address, () -> new DaySearch(consumer, cluster.topics(), registry, day))
                        .resume()));
    }

    /** Forgets all that was read, since the topics have been made anew, and perhaps the registry too. */
    void clear() {
        turn.lock();
        try {
            Stream.of(pairs, books, searches).forEach(Recent::clear);
            registry = cluster.registryClient();
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        consumer.wakeup();
        turn.lock();
        try {
            consumer.close();
        } finally {
            turn.unlock();
        }
    }

    private <T> T inTurn(Supplier<T> reading) throws InterruptedException {
        if (!turn.tryLock(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
            throw new ServiceException("Too many pairs and books are being read at once. Try again.");
        }
        try {
            return reading.get();
        } finally {
            turn.unlock();
        }
    }

    /** The readers that were last used, by name. */
    private static final class Recent<R> {
        private final Map<String, Used<R>> leastRecentFirst = new LinkedHashMap<>();

        private record Used<R>(R reader, Instant at) {}

        R get(String name, Supplier<R> newReader) {
            Instant now = Instant.now();
            leastRecentFirst
                    .values()
                    .removeIf(used -> used.at().plus(FORGET_AFTER).isBefore(now));
            Used<R> known = leastRecentFirst.remove(name);
            R reader = known != null ? known.reader() : newReader.get();
            if (leastRecentFirst.size() == MOST_READERS) {
                leastRecentFirst.remove(leastRecentFirst.keySet().iterator().next());
            }
            leastRecentFirst.put(name, new Used<>(reader, now));
            return reader;
        }

        void clear() {
            leastRecentFirst.clear();
        }
    }
}
