package org.fepls.stream.kafka;

import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The input as it can be read again. */
@FunctionalInterface
interface InputHistory {
    /** Passes on each committed record that the partition holds now, oldest first. */
    void read(int partition, Consumer<ConsumerRecord<String, byte[]>> action);
}
