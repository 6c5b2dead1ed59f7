package org.fepls.producer.internal.book;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.avro.Holdings;
import org.fepls.display.Text;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicReader;
import org.fepls.schemas.wire.WireEncoder;

/** Writes changes of holdings to their topic: all of them, or none. */
public final class HoldingsPublisher {
    /** On the records of a whole book: a digest of them, so that a restart with the same file undoes no later trade. */
    private static final String STATEMENT = "fepls.statement";

    private final Cluster cluster;
    private final String topic;
    private final WireEncoder<Holdings> encoder;

    public HoldingsPublisher(Cluster cluster) {
        this.cluster = cluster;
        topic = cluster.topics().of(Topic.HOLDINGS);
        encoder = new WireEncoder<>(Topic.HOLDINGS, cluster.topics(), cluster.registryClient());
    }

    /**
     * Publishes the changes, and returns a sentence that says so.
     *
     * @param replacesAll whether each book's first change closes whatever else it holds
     */
    public String publish(List<Holdings> changes, boolean replacesAll) {
        send((replacesAll ? replacing(changes) : changes)
                .stream().map(this::record).toList());
        long holdings = changes.stream()
                .mapToLong(change -> change.getHoldings().size())
                .sum();
        long books = changes.stream().map(Holdings::getBook).distinct().count();
        return "Published " + Text.count(holdings, "holding") + " of " + Text.count(books, "book") + ".";
    }

    /** Publishes the changes as all that their books hold, but for each book that was last stated in the same way. */
    public void state(List<Holdings> changes) {
        Map<String, byte[]> stated = new HashMap<>();
        TopicReader.readRecords(cluster, topic, record -> {
            Header digest = record.headers().lastHeader(STATEMENT);
            if (digest != null) {
                stated.put(record.key(), digest.value());
            }
        });
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        Map<String, List<Holdings>> books =
                replacing(changes).stream().collect(Collectors.groupingBy(Holdings::getBook));
        books.forEach((book, own) -> {
            byte[] digest = UUID.nameUUIDFromBytes(own.toString().getBytes(UTF_8))
                    .toString()
                    .getBytes(UTF_8);
            if (!Arrays.equals(digest, stated.get(book))) {
                for (Holdings change : own) {
                    ProducerRecord<String, byte[]> record = record(change);
                    record.headers().add(STATEMENT, digest);
                    records.add(record);
                }
            }
        });
        send(records);
    }

    private static List<Holdings> replacing(List<Holdings> changes) {
        Set<String> seen = new HashSet<>();
        List<Holdings> replacing = new ArrayList<>();
        for (Holdings change : changes) {
            replacing.add(
                    new Holdings(change.getBook(), change.getHoldings(), change.getTime(), seen.add(change.getBook())));
        }
        return replacing;
    }

    private ProducerRecord<String, byte[]> record(Holdings change) {
        return new ProducerRecord<>(topic, change.getBook(), encoder.encode(change));
    }

    private void send(List<ProducerRecord<String, byte[]>> records) {
        if (records.isEmpty()) {
            return;
        }
        Map<String, Object> config = cluster.clientConfig(Map.of(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 20));
        config.put(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.topics().inputPrefix() + "holder-" + UUID.randomUUID());
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            for (ProducerRecord<String, byte[]> record : records) {
                // A record that fails makes the commit fail.
                var unused = producer.send(record);
            }
            producer.commitTransaction();
        } catch (KafkaException e) {
            throw new ServiceException(
                    "Cannot write to " + topic + ": " + e.getMessage()
                            + " Check the account's rights with `fepls doctor`.",
                    e);
        }
    }
}
