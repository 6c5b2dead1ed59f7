package org.fepls.tests.support;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicSetup;

/** A user's own topic of JSON, written in transactions so that each batch appears at once on all partitions. */
public final class OwnTopic implements AutoCloseable {
    public static final int PARTITIONS = 4;

    private final String name;
    private final KafkaProducer<String, String> producer;
    private boolean isInTransaction;

    public OwnTopic(Cluster cluster, String name) {
        this.name = name;
        TopicSetup.create(cluster, List.of(new NewTopic(name, PARTITIONS, (short) 1).configs(Map.of())));
        producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(
                        ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                        name,
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        600_000,
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        128 * 1024,
                        ProducerConfig.LINGER_MS_CONFIG,
                        20)),
                new StringSerializer(),
                new StringSerializer());
        producer.initTransactions();
    }

    /** Returns a trade as Binance sends it. */
    public static String trade(String symbol, Instant time, double price) {
        long millis = time.toEpochMilli();
        return "{\"e\":\"trade\",\"E\":" + (millis + 2) + ",\"s\":\"" + symbol + "\",\"t\":" + millis % 1_000_000_000
                + ",\"p\":\"" + price + "\",\"q\":\"0.20000000\",\"T\":" + millis + ",\"m\":true,\"M\":true}";
    }

    /** Writes a record, which is hidden from readers until {@link #release}. */
    public void stage(int partition, String key, String json) {
        if (!isInTransaction) {
            producer.beginTransaction();
            isInTransaction = true;
        }
        var unused = producer.send(new ProducerRecord<>(name, partition, key, json));
    }

    public void flush() {
        producer.flush();
    }

    public void release() {
        producer.commitTransaction();
        isInTransaction = false;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
