package org.fepls.schemas.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.topics.PlannedTopic;
import org.fepls.schemas.internal.topics.TopicCreator;
import org.slf4j.LoggerFactory;

/** Checks that a cluster answers, and creates the topics that are missing. */
public final class TopicSetup {
    private static final int CONNECT_TIMEOUT_MILLIS = 12_000;
    private static final String ALLOWED_TOKEN_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

    private TopicSetup() {}

    /**
     * Makes the cluster ready for use. Topics that exist are left as they are.
     *
     * @throws ServiceException if the broker or the registry cannot be used
     */
    public static void prepare(Cluster cluster, TopicLayout layout) {
        prepare(cluster, layout, Set.of(Measure.JUMP));
    }

    /**
     * Also creates the topics of the measures, and returns those that have them. One whose topics the account may not
     * create is left out with a warning, so that an upgrade needs no administrator.
     *
     * @throws ServiceException if the broker or the registry cannot be used, or no measure is left
     */
    public static Set<Measure> prepare(Cluster cluster, TopicLayout layout, Set<Measure> measures) {
        return withAdmin(cluster, admin -> {
            Set<String> existing = topicNames(admin);
            cluster.registryClient().check();
            createMissing(cluster, admin, inLayout(PlannedTopic.shared(cluster.topics()), layout), existing);
            List<PlannedTopic> withdrawals = List.of(PlannedTopic.withdrawals(cluster.topics()));
            createIfAllowed(cluster, admin, inLayout(withdrawals, layout), existing, "publishing withdrawals");
            List<PlannedTopic> outlooks = List.of(PlannedTopic.outlooks(cluster.topics()));
            createIfAllowed(cluster, admin, inLayout(outlooks, layout), existing, "publishing outlooks");
            List<PlannedTopic> mutes = List.of(PlannedTopic.mutes(cluster.topics()));
            createIfAllowed(cluster, admin, inLayout(mutes, layout), existing, "`fepls mute`");
            Set<Measure> ready = EnumSet.noneOf(Measure.class);
            for (Measure measure : new TreeSet<>(measures)) {
                List<NewTopic> own = inLayout(PlannedTopic.of(cluster.topics(), measure), layout);
                if (measure == Measure.JUMP
                        || createIfAllowed(cluster, admin, own, existing, "the measure " + measure.label())) {
                    ready.add(measure);
                }
            }
            if (ready.isEmpty()) {
                throw new ServiceException("No chosen measure has its topics. Have them created, or choose jump.");
            }
            return ready;
        });
    }

    /**
     * Creates the topics of books on a cluster that is {@link #prepare}d.
     *
     * @param areNeeded whether a refusal is a {@link ServiceException}, and not only a warning
     */
    public static void prepareBooks(Cluster cluster, TopicLayout layout, boolean areNeeded) {
        TopicNames names = cluster.topics();
        withAdmin(cluster, admin -> {
            int inputPartitions = requireNonNull(admin.describeTopics(List.of(names.input()))
                            .allTopicNames()
                            .get()
                            .get(names.input()))
                    .partitions()
                    .size();
            List<NewTopic> topics = PlannedTopic.ofBooks(names).stream()
                    .map(topic -> topic.toCreate(
                            topic.name().equals(names.subscriptions()) ? inputPartitions : layout.partitions(),
                            layout.replicationFactor(),
                            layout.retentionMillis()))
                    .toList();
            try {
                createMissing(cluster, admin, topics, topicNames(admin));
            } catch (ExecutionException e) {
                String why = "Kafka would not create the topics of books ("
                        + refusal(e).getMessage()
                        + "). Have them created, as `fepls doctor` lists them, and start `run` again.";
                if (areNeeded) {
                    throw new ServiceException(why, e);
                }
                LoggerFactory.getLogger(TopicSetup.class).warn("Going on without books: {}", why);
            }
            return topics;
        });
    }

    /** Tells whether all the topics of books exist. */
    public static boolean hasBooks(Cluster cluster) {
        Set<String> existing = withAdmin(cluster, TopicSetup::topicNames);
        return PlannedTopic.ofBooks(cluster.topics()).stream().allMatch(topic -> existing.contains(topic.name()));
    }

    /** Creates those of the topics that are missing, without any optional setting that the cluster refuses. */
    public static void create(Cluster cluster, List<NewTopic> topics) {
        withAdmin(cluster, admin -> {
            createMissing(cluster, admin, topics, topicNames(admin));
            return topics;
        });
    }

    /** Throws a {@link ServiceException} with the remedy unless the broker answers and lets us in. */
    public static void requireBroker(Cluster cluster) {
        withAdmin(cluster, TopicSetup::topicNames);
    }

    /** Tells whether the deployment has been set up before, which is done only once its registry has answered. */
    public static boolean isSetUp(Cluster cluster) {
        return exists(cluster, Topic.BREACHES);
    }

    /** Tells whether the topic exists, as far as the account may see. */
    public static boolean exists(Cluster cluster, Topic<?> topic) {
        return withAdmin(cluster, TopicSetup::topicNames)
                .contains(cluster.topics().of(topic));
    }

    private interface AdminCall<T> {
        T make(Admin admin) throws ExecutionException, InterruptedException;
    }

    private static <T> T withAdmin(Cluster cluster, AdminCall<T> call) {
        Admin admin = connect(cluster);
        try {
            return call.make(admin);
        } catch (ExecutionException e) {
            throw explain(cluster, e.getCause() == null ? e : e.getCause());
        } catch (InterruptedException e) {
            throw ServiceException.interrupted("Kafka", e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static Set<String> topicNames(Admin admin) throws ExecutionException, InterruptedException {
        return admin.listTopics(new ListTopicsOptions().timeoutMs(CONNECT_TIMEOUT_MILLIS))
                .names()
                .get();
    }

    private static List<NewTopic> inLayout(List<PlannedTopic> topics, TopicLayout layout) {
        return topics.stream()
                .map(topic -> topic.toCreate(layout.partitions(), layout.replicationFactor(), layout.retentionMillis()))
                .toList();
    }

    private static void createMissing(Cluster cluster, Admin admin, List<NewTopic> wanted, Set<String> existing)
            throws ExecutionException, InterruptedException {
        List<NewTopic> missing = wanted.stream()
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        TopicCreator.create(admin, missing);
        awaitLeaders(cluster, missing);
    }

    /** Returns the cause if it is a matter of rights or quotas, and throws any other. */
    private static Throwable refusal(ExecutionException failure) throws ExecutionException {
        Throwable cause = failure.getCause();
        if (!(cause instanceof AuthorizationException || cause instanceof PolicyViolationException)) {
            throw failure;
        }
        return cause;
    }

    private static boolean createIfAllowed(
            Cluster cluster, Admin admin, List<NewTopic> wanted, Set<String> existing, String purpose)
            throws ExecutionException, InterruptedException {
        try {
            createMissing(cluster, admin, wanted, existing);
            return true;
        } catch (ExecutionException e) {
            Throwable cause = refusal(e);
            LoggerFactory.getLogger(TopicSetup.class)
                    .warn(
                            "Going on without {}: Kafka would not create its topics ({}). Have these created and start again: {}",
                            purpose,
                            cause.getMessage(),
                            wanted.stream().map(NewTopic::name).collect(Collectors.joining(", ")));
            return false;
        }
    }

    private static Admin connect(Cluster cluster) {
        try {
            return cluster.admin();
        } catch (KafkaException e) {
            if (refusesTokenUrl(e)) {
                throw new ServiceException(
                        "Kafka's client takes only the OAuth token URLs that it has been allowed. Add -D"
                                + ALLOWED_TOKEN_URLS
                                + "=URL to JAVA_OPTS, with the URL of kafka.sasl.oauthbearer.token.endpoint.url.");
            }
            // The innermost causes can quote a JAAS line, password and all, so only their kind is told.
            Throwable cause = e.getCause() == null ? e : e.getCause();
            String reason = cause instanceof ConfigException ? cause.getMessage() : "its security settings do not load";
            throw new ServiceException(
                    "Cannot connect to Kafka at " + cluster.bootstrap() + ": " + reason
                            + ". Check --bootstrap HOST:PORT and the kafka.* settings in --config. A login that needs a jar finds it through FEPLS_CLASSPATH.");
        }
    }

    private static boolean refusesTokenUrl(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(ALLOWED_TOKEN_URLS));
    }

    /**
     * A topic exists a moment before its broker leads it. A producer that starts in that moment can have its first batch
     * refused and its second taken, and then the first never gets in.
     */
    private static void awaitLeaders(Cluster cluster, List<NewTopic> created) {
        if (created.isEmpty()) {
            return;
        }
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Map.of())) {
            consumer.endOffsets(created.stream()
                    .flatMap(topic -> TopicReader.partitions(consumer, topic.name()).stream())
                    .toList());
        }
    }

    private static ServiceException explain(Cluster cluster, Throwable cause) {
        String broker = "Kafka at " + cluster.bootstrap();
        if (cause instanceof TimeoutException) {
            return new ServiceException(
                    "Cannot reach " + broker + ". Check that it is running, that --bootstrap is right, and"
                            + " that kafka.security.protocol in --config is the listener's. `fepls local` starts a broker.",
                    cause);
        }
        if (cause instanceof AuthenticationException) {
            return new ServiceException(
                    broker + " did not let us in (" + cause.getMessage()
                            + "). Check the kafka.sasl.* and kafka.ssl.* settings in --config.",
                    cause);
        }
        return new ServiceException(
                broker + " would not create the topics: " + cause.getMessage()
                        + " Check the replication-factor setting and the account's rights, or have them created: `fepls doctor` lists them.",
                cause);
    }
}
