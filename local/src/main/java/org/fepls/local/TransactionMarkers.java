package org.fepls.local;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import kafka.server.BrokerServer;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.metadata.MetadataCache;
import scala.Option;

/**
 * Mends KAFKA-20734 in the embedded broker. Kafka 4.4.0 takes a partition without a leader for a deleted one, and ends a
 * transaction without marking it there. The producer's next commit then commits the aborted records too. A lone broker
 * has no leaders for a moment after each kill or long pause.
 */
final class TransactionMarkers {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(1);

    private TransactionMarkers() {}

    /** The coordinator is made during the start, and may end transactions before that returns. */
    static void startWithoutLosingAny(KafkaRaftServer server) {
        BrokerServer broker = (BrokerServer) ((Option<?>) read(server, "broker")).get();
        CompletableFuture<Void> started = new CompletableFuture<>();
        CompletableFuture<Void> mended = CompletableFuture.runAsync(
                () -> {
                    while (!started.isDone() && broker.transactionCoordinator() == null) {
                        LockSupport.parkNanos(POLL_INTERVAL.toNanos());
                    }
                    mend(read(broker.transactionCoordinator(), "txnMarkerChannelManager"), broker.metadataCache());
                },
                work -> new Thread(work, "transaction-markers").start());
        try {
            server.startup();
        } finally {
            started.complete(null);
        }
        mended.join();
    }

    /** The sender keeps the markers for {@link Node#noNode} until their partition has a leader again. */
    private static void mend(Object sender, MetadataCache metadata) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            Object answer = method.invoke(metadata, arguments);
            boolean isLeaderless = method.getName().equals("getPartitionLeaderEndpoint")
                    && ((Optional<?>) answer).isEmpty()
                    && metadata.contains(new TopicPartition((String) arguments[0], (Integer) arguments[1]));
            return isLeaderless ? Optional.of(Node.noNode()) : answer;
        };
        Class<?>[] types = {MetadataCache.class};
        try {
            field(sender, "metadataCache")
                    .set(sender, Proxy.newProxyInstance(types[0].getClassLoader(), types, handler));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Kafka's broker is not the one that this mends", e);
        }
    }

    private static Object read(Object owner, String name) {
        try {
            return field(owner, name).get(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Kafka's broker is not the one that this mends", e);
        }
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
