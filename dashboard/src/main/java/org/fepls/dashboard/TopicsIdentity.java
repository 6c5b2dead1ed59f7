package org.fepls.dashboard;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;

/** Tells a deployment's topics from later ones of the same names, as when an embedded Kafka starts afresh. */
final class TopicsIdentity implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(1);

    private final Admin admin;
    private final String topic;
    private volatile boolean areMissing;

    TopicsIdentity(Cluster cluster) {
        admin = cluster.admin();
        topic = cluster.topics().of(Topic.PAIR_STATUS);
    }

    /** Waits until Kafka answers and has the topics, and returns the id of one that every deployment has. */
    Uuid await(Runnable whileWaiting) throws InterruptedException {
        while (true) {
            try {
                Map<String, TopicDescription> found = admin.describeTopics(
                                List.of(topic), new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .allTopicNames()
                        .get();
                areMissing = false;
                return requireNonNull(found.get(topic)).topicId();
            } catch (ExecutionException failure) {
                if (!(failure.getCause() instanceof RetriableException cause)) {
                    throw new ServiceException("Cannot look at " + topic + ": " + failure.getMessage(), failure);
                }
                areMissing = cause instanceof UnknownTopicOrPartitionException;
                whileWaiting.run();
                Thread.sleep(BETWEEN_TRIES.toMillis());
            }
        }
    }

    /** It may be called from any thread. */
    Optional<Warning> warning() {
        return areMissing ? Optional.of(Warning.ofMissing(topic)) : Optional.empty();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
