package org.fepls.health.audit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.fepls.schemas.kafka.Cluster;

/** Command lines for Kafka's own tools, for the user to run or to pass to an administrator. */
record KafkaTools(Cluster cluster) {
    String alter(List<String> topics, String setting, String value) {
        String topic = topics.size() == 1 ? topics.get(0) : "$topic";
        String command = tool("configs") + " --alter --topic " + topic + " --add-config " + setting + "=" + value;
        return topics.size() == 1 ? command : "for topic in " + String.join(" ", topics) + "; do " + command + "; done";
    }

    /** Leaves out the size of segments, which hosted services refuse and nothing rests on. */
    String create(NewTopic topic) {
        return tool("topics") + " --create --topic " + topic.name() + " --partitions " + topic.numPartitions()
                + (topic.replicationFactor() > 0 ? " --replication-factor " + topic.replicationFactor() : "")
                + topic.configs().entrySet().stream()
                        .filter(setting -> !setting.getKey().equals(TopicConfig.SEGMENT_BYTES_CONFIG))
                        .map(setting -> " --config " + setting.getKey() + "=" + setting.getValue())
                        .collect(Collectors.joining());
    }

    /** Allows the operations on all resources of a kind, such as {@code group}, whose names start with the prefix. */
    String allow(String kind, String prefix, String... operations) {
        return tool("acls") + " --add --allow-principal User:NAME --" + kind
                + (prefix.isEmpty() ? " '*'" : " " + prefix + " --resource-pattern-type prefixed")
                + Stream.of(operations)
                        .map(operation -> " --operation " + operation)
                        .collect(Collectors.joining());
    }

    private String tool(String name) {
        boolean logsIn = cluster.clientProperties().containsKey("security.protocol");
        return "kafka-" + name + ".sh --bootstrap-server " + cluster.bootstrap()
                + (logsIn ? " --command-config admin.properties" : "");
    }
}
