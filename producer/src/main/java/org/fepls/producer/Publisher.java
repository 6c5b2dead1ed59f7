package org.fepls.producer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.WireEncoder;
import org.jspecify.annotations.Nullable;

/**
 * Publishes minute returns in transactions, each with the positions that it reached. A later publisher carries on from
 * those, so no minute is lost or sent twice however this one ends.
 */
public final class Publisher implements AutoCloseable {
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(250);

    private final TopicNames topics;
    private final KafkaProducer<String, byte[]> producer;
    private final WireEncoder<MinuteReturn> minuteEncoder;
    private final WireEncoder<Position> positionEncoder;
    private final Returns returns = new Returns();
    private final Set<String> symbolsInTransaction = new HashSet<>();
    private final Map<String, Sent> lastSent = new HashMap<>();
    private final ScheduledExecutorService committer = Executors.newSingleThreadScheduledExecutor();
    private @Nullable ServiceException failure;
    private long publishedCount;
    private long skippedCount;

    private record Sent(Instant minute, boolean mayHaveSkipped) {
        Sent followedBy(Sent next) {
            return new Sent(next.minute, next.minute.isAfter(minute.plusSeconds(60)));
        }
    }

    /**
     * Connects and reads the positions.
     *
     * @param name tells this publisher from others that run at once; a new one of the same name shuts the old one out
     */
    public Publisher(Cluster cluster, String name) {
        topics = cluster.topics();
        minuteEncoder = new WireEncoder<>(Topic.MINUTE_RETURNS, topics, cluster.registryClient());
        positionEncoder = new WireEncoder<>(Topic.POSITIONS, topics, cluster.registryClient());
        Map<String, Object> config = cluster.clientConfig(Map.of(
                ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024,
                ProducerConfig.LINGER_MS_CONFIG, 20,
                ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 20,
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000));
        config.put(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                topics.inputPrefix() + "publisher-" + UUID.nameUUIDFromBytes(name.getBytes(UTF_8)));
        producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        try {
            producer.initTransactions();
            positions(cluster).values().forEach(returns::resumeFrom);
        } catch (RuntimeException e) {
            producer.close(Duration.ZERO);
            throw e instanceof KafkaException kafka ? explain(kafka) : e;
        }
        // On a timer, so that minutes become visible also while the source has nothing more to give.
        long intervalMillis = COMMIT_INTERVAL.toMillis();
        var unused =
                committer.scheduleWithFixedDelay(this::commit, intervalMillis, intervalMillis, TimeUnit.MILLISECONDS);
    }

    /** Returns how far each symbol has been published. A position ahead of the clock came of a wrong date, and is left out. */
    public static Map<String, Position> positions(Cluster cluster) {
        Map<String, Position> positions = TopicReader.readLatest(cluster, Topic.POSITIONS);
        positions.values().removeIf(position -> InputLimits.isAheadOfClock(position.getMinute()));
        return positions;
    }

    /** Publishes all the bars, and commits. */
    public void publishAll(BarSource bars) {
        for (Bar bar = bars.next(); bar != null; bar = bars.next()) {
            publish(bar);
        }
        confirmLastBars();
        commit();
    }

    /** Publishes the bar's return, unless its symbol is already past that minute or its market is closed. */
    public synchronized void publish(Bar bar) {
        MinuteReturn minute = returns.next(bar);
        if (minute == null) {
            skippedCount++;
        } else if (!returns.isOfClosedMarket(minute)) {
            send(minute);
            lastSent.merge(bar.symbol(), new Sent(bar.minute(), true), Sent::followedBy);
            publishedCount++;
        }
    }

    /** Takes a bar that another producer has covered. It is not published, but the next one is measured from it. */
    public synchronized void passOver(Bar bar) {
        returns.next(bar);
        skippedCount++;
    }

    /** Moves the symbol's time on to the minute. A bar of that minute can still follow. */
    public synchronized void heartbeat(String symbol, Instant minute) {
        send(new MinuteReturn(symbol, minute, null));
    }

    /** Returns the last minute published of the symbol, by this publisher or an earlier one. */
    public synchronized Optional<Instant> lastMinute(String symbol) {
        return returns.position(symbol).map(Position::getMinute);
    }

    public synchronized long publishedCount() {
        return publishedCount;
    }

    /** Returns the count of bars that were not after their symbol's position. */
    public synchronized long skippedCount() {
        return skippedCount;
    }

    /** Makes all that was published visible. */
    public synchronized void commit() {
        requireNoFailure();
        if (symbolsInTransaction.isEmpty()) {
            return;
        }
        try {
            for (String symbol : symbolsInTransaction) {
                returns.position(symbol)
                        .ifPresent(position -> write(Topic.POSITIONS, symbol, positionEncoder.encode(position)));
            }
            producer.commitTransaction();
            symbolsInTransaction.clear();
        } catch (KafkaException e) {
            throw fail(e);
        }
    }

    /** Commits what is open, unless Kafka has failed. */
    @Override
    public synchronized void close() {
        committer.shutdown();
        try {
            if (failure == null) {
                commit();
            }
        } finally {
            producer.close(Duration.ofSeconds(5));
        }
    }

    /** The app doubts a stamp that skips minutes until another record bears it out, and no further bar will. */
    private synchronized void confirmLastBars() {
        lastSent.forEach((symbol, sent) -> {
            if (sent.mayHaveSkipped()) {
                heartbeat(symbol, sent.minute());
            }
        });
        lastSent.clear();
    }

    private void send(MinuteReturn minute) {
        requireNoFailure();
        try {
            if (symbolsInTransaction.isEmpty()) {
                producer.beginTransaction();
            }
            symbolsInTransaction.add(minute.getSymbol());
            write(Topic.MINUTE_RETURNS, minute.getSymbol(), minuteEncoder.encode(minute));
        } catch (KafkaException e) {
            throw fail(e);
        }
    }

    private void write(Topic<?> topic, String symbol, byte[] value) {
        // A send that fails also fails its transaction's commit.
        var unused = producer.send(new ProducerRecord<>(topics.of(topic), symbol, value));
    }

    private void requireNoFailure() {
        if (failure != null) {
            throw failure;
        }
    }

    private ServiceException fail(KafkaException cause) {
        failure = explain(cause);
        return failure;
    }

    private static ServiceException explain(KafkaException failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        if (cause instanceof ProducerFencedException || cause instanceof InvalidProducerEpochException) {
            return new ServiceException(
                    "Kafka shut this producer out: another one publishes the same input, or this one was"
                            + " paused for too long. Run just one; it carries on where this one stopped.",
                    failure);
        }
        return new ServiceException(
                "Kafka did not take the minutes: " + cause.getMessage()
                        + " Run the command again; it carries on where it stopped.",
                failure);
    }
}
