package org.fepls.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.internal.UsageException;

/** A real Kafka broker with its own controller, in this process. */
public record LocalBroker(KafkaRaftServer server, int port) implements AutoCloseable {
    private static final String SINGLE_NODE = """
            process.roles=broker,controller
            node.id=1
            controller.listener.names=CONTROLLER
            inter.broker.listener.name=CLIENT
            listener.security.protocol.map=CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT
            auto.create.topics.enable=false
            log.retention.ms=-1
            offsets.retention.minutes=52560000
            offsets.topic.num.partitions=1
            offsets.topic.replication.factor=1
            transaction.state.log.num.partitions=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
            group.initial.rebalance.delay.ms=0
            group.min.session.timeout.ms=1000
            group.coordinator.append.linger.ms=0
            broker.session.timeout.ms=2000
            broker.heartbeat.interval.ms=500
            log.cleaner.dedupe.buffer.size=8388608
            num.network.threads=2
            num.io.threads=4
            """;

    /** Starts on the port, or a free one for 0, formatting the folder if it is new. */
    public static LocalBroker start(Path folder, int wantedPort, Map<String, String> overrides) {
        int port = Ports.free(wantedPort);
        String controller = LocalCluster.HOST + ":" + Ports.free(0);
        Properties config = new Properties();
        SINGLE_NODE.lines().map(line -> line.split("=", 2)).forEach(entry -> config.setProperty(entry[0], entry[1]));
        config.setProperty("log.dirs", folder.toAbsolutePath().toString());
        config.setProperty("listeners", "CLIENT://" + LocalCluster.HOST + ":" + port + ",CONTROLLER://" + controller);
        config.setProperty("controller.quorum.voters", "1@" + controller);
        overrides.forEach(config::setProperty);
        if (folder.toAbsolutePath().toString().contains(",")) {
            throw new UsageException(
                    folder + " has a comma in its path, which Kafka takes for a list. Choose another --data-dir.");
        }
        if (!Files.exists(folder)) {
            format(folder.toAbsolutePath());
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        TransactionMarkers.startWithoutLosingAny(server);
        return new LocalBroker(server, port);
    }

    public String bootstrap() {
        return LocalCluster.HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    /** Formats beside the folder and then renames, so that a kill never leaves it half made. */
    private static void format(Path folder) {
        try {
            Path draft = Files.createTempDirectory(
                    Files.createDirectories(requireNonNull(folder.getParent())), "formatting-");
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .addDirectory(draft.toString())
                    .setMetadataLogDirectory(draft.toString())
                    .run();
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (Exception e) {
            throw new ServiceException(
                    "Cannot set Kafka up in " + folder + " (" + e + "). Choose another --data-dir.", e);
        }
    }
}
