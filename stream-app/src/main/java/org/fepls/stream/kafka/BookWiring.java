package org.fepls.stream.kafka;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What the processors of one instance share for books.
 *
 * @param partitions the partition count of the topic that the book stage reads
 * @param awaitingHistory this instance's partitions of the book stage in which a symbol's past has yet to come
 */
record BookWiring(int partitions, Set<Integer> awaitingHistory) {
    BookWiring(int partitions) {
        this(partitions, ConcurrentHashMap.newKeySet());
    }
}
