package org.fepls.producer.internal;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.BarSource;
import org.fepls.producer.InputException;
import org.fepls.producer.Publisher;
import org.fepls.producer.Returns;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.wire.WireEncoder;
import org.jspecify.annotations.Nullable;

/**
 * Gives symbols a new past, or has them forgotten. One record does either, so an interrupted repair has changed nothing.
 * It needs no transaction, and so neither shuts a live producer out nor holds a reader up.
 */
public final class Repairs implements AutoCloseable {
    private final Cluster cluster;
    private final KafkaProducer<String, byte[]> producer;
    private final WireEncoder<MinuteReturn> minutes;
    private final WireEncoder<Position> positions;
    private volatile @Nullable Exception failure;

    /** The minutes that a symbol has been given. */
    public record Past(String symbol, Instant first, Instant last, long count) {
        Past followedBy(Past next) {
            return new Past(symbol, first, next.last, count + next.count);
        }

        public String text() {
            return symbol + " has a new past of " + Text.count(count, "minute") + ", from " + first + " to " + last
                    + ". Only its later minutes are kept.";
        }
    }

    public Repairs(Cluster cluster) {
        this.cluster = cluster;
        minutes = new WireEncoder<>(Topic.MINUTE_RETURNS, cluster.topics(), cluster.registryClient());
        positions = new WireEncoder<>(Topic.POSITIONS, cluster.topics(), cluster.registryClient());
        producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(
                        ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024,
                        ProducerConfig.LINGER_MS_CONFIG, 20,
                        // Or a broker that has just made the topic could refuse the first batch and take the second.
                        ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1)),
                new StringSerializer(),
                new ByteArraySerializer());
    }

    /** Makes the bars the past of their symbols, in place of all that those had up to each one's last bar. */
    public List<Past> replace(BarSource bars) {
        String name = Long.toUnsignedString(new SecureRandom().nextLong(), Character.MAX_RADIX);
        InputMark ofPast = new InputMark(InputMark.Kind.PAST, name);
        Map<String, Past> pasts = new TreeMap<>();
        Returns returns = new Returns();
        for (Bar bar = bars.next(); bar != null; bar = bars.next()) {
            MinuteReturn minute = returns.nextToSend(bar);
            if (minute != null) {
                send(minute, ofPast);
                pasts.merge(bar.symbol(), new Past(bar.symbol(), bar.minute(), bar.minute(), 1), Past::followedBy);
            }
        }
        flush();
        Map<String, Position> reached = Publisher.positions(cluster);
        for (Past past : pasts.values()) {
            send(new MinuteReturn(past.symbol(), past.last(), null), new InputMark(InputMark.Kind.REPLACE, name));
            Position end = returns.position(past.symbol()).orElseThrow();
            Position live = reached.get(past.symbol());
            if (live == null || !live.getMinute().isAfter(end.getMinute())) {
                send(Topic.POSITIONS, past.symbol(), positions.encode(end), List.of());
            }
        }
        flush();
        return List.copyOf(pasts.values());
    }

    /**
     * Has the app forget the symbols, and producers start them afresh.
     *
     * @throws InputException before anything is done, if the deployment does not know one of them
     */
    public void forget(Collection<String> symbols) {
        Set<String> pairs = Published.pairs(cluster);
        Set<String> known = new HashSet<>(Published.symbols(cluster));
        known.addAll(Published.lastMinutes(cluster).keySet());
        for (String symbol : symbols) {
            if (!known.contains(symbol)) {
                throw new InputException("There is no symbol " + symbol + " in "
                        + cluster.topics().input()
                        + ", so nothing was forgotten. Check its spelling, and the topic-prefix.");
            }
        }
        for (String symbol : symbols) {
            List<String> own = pairs.stream()
                    .filter(pair -> Published.symbolsOf(pair).contains(symbol))
                    .toList();
            send(new MinuteReturn(symbol, Instant.EPOCH, null), InputMark.ofLines(InputMark.Kind.FORGET, own));
            send(Topic.POSITIONS, symbol, null, List.of());
        }
        flush();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void send(MinuteReturn minute, InputMark mark) {
        send(Topic.MINUTE_RETURNS, minute.getSymbol(), minutes.encode(minute), List.of(mark));
    }

    private void send(Topic<?> topic, String symbol, byte @Nullable [] value, List<Header> headers) {
        requireNoFailure();
        var unused = producer.send(
                new ProducerRecord<>(cluster.topics().of(topic), null, symbol, value, headers), (sent, refusal) -> {
                    if (refusal != null) {
                        failure = refusal;
                    }
                });
    }

    private void flush() {
        producer.flush();
        requireNoFailure();
    }

    private void requireNoFailure() {
        Exception cause = failure;
        if (cause != null) {
            throw new ServiceException(
                    "Kafka did not take the records: " + cause.getMessage() + " Run the command again.", cause);
        }
    }
}
