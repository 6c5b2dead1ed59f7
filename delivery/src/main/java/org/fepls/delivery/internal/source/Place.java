package org.fepls.delivery.internal.source;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;

/**
 * How far the topics have been handled. It moves in the order of reading, across all partitions: a stall that one
 * measure's topic repeats is then never passed before the event that told of it.
 */
final class Place {
    private final Map<TopicPartition, Long> handled = new HashMap<>();

    /** The offsets that each event completes, by its number. The last entry may still wait for its event. */
    private final NavigableMap<Long, Map<TopicPartition, Long>> ahead = new TreeMap<>();

    private long nextNumber;

    /** Notes where a partition starts, and returns where reading has got to in it. */
    long startAt(TopicPartition partition, long offset) {
        handled.putIfAbsent(partition, offset);
        return requireNonNull(handled.get(partition));
    }

    /** Notes a record that has been read, and returns the number that its event has, if it has one. */
    long read(TopicPartition partition, long offset, boolean isEvent) {
        ahead.computeIfAbsent(nextNumber, unused -> new HashMap<>()).put(partition, offset + 1);
        return isEvent ? nextNumber++ : NumberedEvent.NONE;
    }

    /** Moves up to the event of this number, and tells whether it passed any. */
    boolean moveUpTo(long number) {
        SortedMap<Long, Map<TopicPartition, Long>> passed = ahead.headMap(number);
        boolean passesEvent = !passed.isEmpty() && passed.firstKey() < nextNumber;
        passed.values().forEach(handled::putAll);
        passed.clear();
        return passesEvent;
    }

    Map<TopicPartition, Long> offsets(Set<TopicPartition> partitions) {
        Map<TopicPartition, Long> offsets = new HashMap<>(handled);
        offsets.keySet().retainAll(partitions);
        return offsets;
    }
}
