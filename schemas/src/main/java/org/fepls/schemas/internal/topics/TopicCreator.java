package org.fepls.schemas.internal.topics;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates topics with as many of their settings as the cluster allows. Hosted services refuse some. */
public final class TopicCreator {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);

    /** Those that a topic works without, the one that is missed least first. */
    private static final List<String> OPTIONAL = List.of(
            TopicConfig.SEGMENT_BYTES_CONFIG,
            TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
            TopicConfig.RETENTION_MS_CONFIG);

    private TopicCreator() {}

    /**
     * Creates the topics. One that another process has just created counts as done.
     *
     * @throws ExecutionException with Kafka's reason, if it takes a topic in no form
     */
    public static void create(Admin admin, List<NewTopic> topics) throws ExecutionException, InterruptedException {
        Set<String> refused = createAll(admin, topics, new CreateTopicsOptions());
        if (!refused.isEmpty()) {
            LOG.info("Kafka refused our {} for new topics, which have its own instead.", String.join(" and ", refused));
        }
    }

    /** Throws as {@link #create} would, and changes nothing. */
    public static void tryOut(Admin admin, List<NewTopic> topics) throws ExecutionException, InterruptedException {
        createAll(admin, topics, new CreateTopicsOptions().validateOnly(true));
    }

    /** A refusal does not always name the setting, so each choice of settings is tried, in order of preference. */
    private static Set<String> createAll(Admin admin, List<NewTopic> topics, CreateTopicsOptions options)
            throws ExecutionException, InterruptedException {
        Set<String> leftOut = new TreeSet<>();
        Map<NewTopic, ExecutionException> refusals = new LinkedHashMap<>();
        List<NewTopic> pending = topics;
        for (int choice = 0; choice < 1 << OPTIONAL.size() && !pending.isEmpty(); choice++) {
            Set<String> omitted = chosen(choice);
            List<NewTopic> tried = pending.stream()
                    .filter(topic -> topic.configs().keySet().containsAll(omitted))
                    .toList();
            Map<String, KafkaFuture<Void>> answers = admin.createTopics(
                            tried.stream().map(topic -> without(topic, omitted)).toList(), options)
                    .values();
            for (NewTopic topic : tried) {
                Optional<ExecutionException> refusal = refusalOfSettings(requireNonNull(answers.get(topic.name())));
                if (refusal.isPresent()) {
                    refusals.put(topic, refusal.get());
                } else {
                    refusals.remove(topic);
                    leftOut.addAll(omitted);
                }
            }
            pending = List.copyOf(refusals.keySet());
        }
        if (!refusals.isEmpty()) {
            throw refusals.values().iterator().next();
        }
        return leftOut;
    }

    private static Set<String> chosen(int bits) {
        return IntStream.range(0, OPTIONAL.size())
                .filter(index -> (bits >> index & 1) == 1)
                .mapToObj(OPTIONAL::get)
                .collect(Collectors.toSet());
    }

    private static NewTopic without(NewTopic topic, Set<String> omitted) {
        Map<String, String> settings = new HashMap<>(topic.configs());
        settings.keySet().removeAll(omitted);
        return new NewTopic(topic.name(), topic.numPartitions(), topic.replicationFactor()).configs(settings);
    }

    private static Optional<ExecutionException> refusalOfSettings(KafkaFuture<Void> creation)
            throws ExecutionException, InterruptedException {
        try {
            creation.get();
            return Optional.empty();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            if (cause instanceof TopicExistsException) {
                return Optional.empty();
            }
            // Kafka makes a lack of rights a kind of invalid configuration.
            boolean isAboutSettings = cause instanceof PolicyViolationException
                    || cause instanceof InvalidRequestException
                    || (cause != null && cause.getClass() == InvalidConfigurationException.class);
            if (!isAboutSettings) {
                throw e;
            }
            return Optional.of(e);
        }
    }
}
