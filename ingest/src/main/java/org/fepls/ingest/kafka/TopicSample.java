package org.fepls.ingest.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.fepls.display.Text;
import org.fepls.ingest.read.Findings;
import org.fepls.ingest.read.Message;
import org.fepls.ingest.read.QuoteReader;
import org.fepls.ingest.read.Reading;
import org.fepls.ingest.read.TopicHints;
import org.fepls.ingest.read.TopicPrices;
import org.fepls.ingest.read.UnusableException;
import org.fepls.producer.InputException;
import org.fepls.producer.Prices;
import org.fepls.producer.Splits;
import org.fepls.producer.file.FileReport;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.SchemaRegistry;

/** Reads some of the records that the user's topics hold now. It writes nothing, and joins no group. */
public final class TopicSample implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int RECORDS_AT_EACH_END = 100;
    private static final int MAX_INSPECTED = 5_000_000;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final TopicChoice topics;
    private final TopicHints hints;
    private final SchemaRegistry registry;
    private final Findings findings = new Findings();
    private final List<TopicPartition> partitions;

    /** Refuses a topic that is named and does not exist. */
    public TopicSample(Cluster cluster, SchemaRegistry registry, TopicChoice topics, TopicHints hints) {
        this.topics = topics;
        this.hints = hints;
        this.registry = registry;
        TopicSetup.requireBroker(cluster);
        consumer = cluster.consumer(Map.of(), new ByteArrayDeserializer());
        try {
            partitions = topics.partitions(consumer);
            topics.requireNamed(partitions);
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /**
     * Tries the first and the last records, tells how they are read, and returns what was found.
     *
     * @throws InputException if a topic cannot be read without an option
     */
    Findings survey(Consumer<Reading> listener) {
        List<Message> sample = new ArrayList<>();
        read(RECORDS_AT_EACH_END, false, (record) -> sample.add(messageOf(record)));
        read(RECORDS_AT_EACH_END, true, (record) -> sample.add(messageOf(record)));
        // The first round shows what the records usually have, and the second which of them can be used.
        tryAll(sample);
        findings.refusal().ifPresent(refusal -> {
            throw refusal;
        });
        findings.tell(listener);
        tryAll(sample);
        return findings;
    }

    /** Reads the latest records as a file's rows are read, and tells how each topic was read. */
    public Prices prices(Splits splits, Consumer<FileReport> reports, Consumer<String> remarks) {
        TopicPrices prices = new TopicPrices(hints, splits);
        survey(prices::note);
        QuoteReader reader = new QuoteReader(hints, registry, findings);
        int most = Math.max(1, MAX_INSPECTED / Math.max(1, partitions.size()));
        if (read(most, true, record -> prices.add(reader, messageOf(record), record.offset()))) {
            remarks.accept("Only the last " + Text.count(most, "record") + " of each partition are read.");
        }
        if (!findings.hasRead()) {
            throw new InputException(topics + ": no record has a price yet. Check the name, or try again later.");
        }
        prices.reports().forEach(reports);
        return prices.sorted(remarks);
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void tryAll(List<Message> sample) {
        QuoteReader reader = new QuoteReader(hints, registry, findings);
        for (Message message : sample) {
            try {
                reader.read(message, System.currentTimeMillis(), unused -> {});
            } catch (UnusableException noted) {
                // The findings have it.
            }
        }
    }

    /** Reads so many offsets from one end of each partition, and tells whether any has more. */
    private boolean read(int offsets, boolean isFromEnd, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions);
        Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(partitions));
        consumer.assign(partitions);
        consumer.resume(partitions);
        boolean hasMore = false;
        for (TopicPartition partition : partitions) {
            long start = requireNonNull(starts.get(partition));
            long end = requireNonNull(ends.get(partition));
            hasMore |= end - start > offsets;
            consumer.seek(partition, isFromEnd ? Math.max(start, end - offsets) : start);
            ends.put(partition, isFromEnd ? end : Math.min(end, start + offsets));
        }
        for (List<TopicPartition> done = finished(ends); done.size() < partitions.size(); done = finished(ends)) {
            consumer.pause(done);
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset()
                        < requireNonNull(ends.get(new TopicPartition(record.topic(), record.partition())))) {
                    action.accept(record);
                }
            }
        }
        return hasMore;
    }

    private List<TopicPartition> finished(Map<TopicPartition, Long> ends) {
        return partitions.stream()
                .filter(partition -> consumer.position(partition) >= requireNonNull(ends.get(partition)))
                .toList();
    }

    private static Message messageOf(ConsumerRecord<byte[], byte[]> record) {
        return ReadProcessor.messageOf(
                record.topic(), record.key(), record.value(), record.timestamp(), record.headers());
    }
}
