package org.fepls.stream.kafka;

import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The input as it can be read again. */
@FunctionalInterface
interface InputHistory {
    /** Passes on each committed record that the partition holds now between two offsets, both inclusive. */
    void read(int partition, long firstOffset, long lastOffset, Consumer<ConsumerRecord<String, byte[]>> action);
}
