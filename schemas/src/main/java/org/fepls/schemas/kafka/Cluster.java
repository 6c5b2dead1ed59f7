package org.fepls.schemas.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.PatientRegistry;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.schemas.registry.RegistryClient;

/**
 * A Kafka cluster with its schema registry, and our topics' names there.
 *
 * @param clientProperties any Kafka client properties, such as those for SASL and TLS
 */
public record Cluster(
        String bootstrap, Map<String, String> clientProperties, RegistryAccess registry, TopicNames topics) {
    public Cluster {
        clientProperties = Map.copyOf(clientProperties);
    }

    /** Returns a client's configuration: the given defaults, under the user's properties. */
    public Map<String, Object> clientConfig(Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(clientProperties);
        config.put("bootstrap.servers", bootstrap);
        // All must agree on which partition a key belongs to.
        config.keySet().removeIf(key -> key.contains("partitioner."));
        return config;
    }

    public Admin admin() {
        return Admin.create(clientConfig(Map.of()));
    }

    /** Returns a consumer of committed records that commits nothing by itself. The settings outrank the user's. */
    public KafkaConsumer<String, byte[]> consumer(Map<String, ?> settings) {
        return consumer(settings, new StringDeserializer());
    }

    /** Returns such a consumer for keys that need not be text. */
    public <K> KafkaConsumer<K, byte[]> consumer(Map<String, ?> settings, Deserializer<K> keys) {
        Map<String, Object> config = clientConfig(Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                100,
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false));
        config.putAll(settings);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        return new KafkaConsumer<>(config, keys, new ByteArrayDeserializer());
    }

    public RegistryClient registryClient() {
        return new RegistryClient(registry);
    }

    /**
     * Waits until the registry answers, and returns a client that waits out later outages too.
     *
     * @param beforeWaiting is given that client first, to show the wait
     * @throws ServiceException if the broker cannot be used, or the registry's settings look wrong
     */
    public PatientRegistry awaitRegistry(Consumer<PatientRegistry> beforeWaiting) {
        RegistryClient client = registryClient();
        PatientRegistry patient = new PatientRegistry(client, TopicSetup.isSetUp(this));
        beforeWaiting.accept(patient);
        patient.await(client::check);
        return patient;
    }

    /** Leaves the client properties out, since they may hold secrets. */
    @Override
    public String toString() {
        return bootstrap + " with the registry at " + registry;
    }
}
