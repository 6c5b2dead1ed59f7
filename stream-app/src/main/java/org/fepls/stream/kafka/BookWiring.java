package org.fepls.stream.kafka;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/**
 * What the processors of one instance share for books.
 *
 * @param partitions the partition count of the topic that the book stage reads
 * @param scanner runs the scans of the history, away from the stream's threads
 * @param awaitingHistory this instance's partitions of the book stage in which a symbol's past has yet to come
 */
record BookWiring(int partitions, InputHistory history, Executor scanner, Set<Integer> awaitingHistory) {
    BookWiring(int partitions, InputHistory history, Executor scanner) {
        this(partitions, history, scanner, ConcurrentHashMap.newKeySet());
    }
}
