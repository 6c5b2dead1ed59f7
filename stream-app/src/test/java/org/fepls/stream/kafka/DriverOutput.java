package org.fepls.stream.kafka;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireDecoder;

/** Reads what a topology has written to a topic since the last call for that topic. */
record DriverOutput(TopologyTestDriver driver, TopicNames names, SchemaRegistry registry) {
    <V extends SpecificRecord> List<V> read(Topic<V> topic) {
        WireDecoder<V> decoder = new WireDecoder<>(topic, registry);
        return records(names.of(topic)).stream()
                .map(record -> decoder.decode(record.value()))
                .toList();
    }

    List<TestRecord<String, byte[]>> records(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }
}
