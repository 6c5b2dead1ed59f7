package org.fepls.local;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.fepls.schemas.internal.UsageException;

/** A broker and a registry in this process, on loopback, with their data in one folder. */
public record LocalCluster(FolderLock lock, LocalRegistry registry, LocalBroker broker) implements AutoCloseable {
    public static final String HOST = "127.0.0.1";
    public static final int DEFAULT_BROKER_PORT = 9092;
    public static final int DEFAULT_REGISTRY_PORT = 8081;

    /** Starts both with what the folder holds. A port of 0 is any free one. */
    public static LocalCluster start(Path dataDir, int brokerPort, int registryPort) {
        FolderLock lock = FolderLock.tryLock(dataDir)
                .orElseThrow(() -> new UsageException(
                        dataDir + " is in use by another fepls. Stop that one, or choose another --data-dir."));
        LocalRegistry registry = null;
        try {
            registry = LocalRegistry.start(dataDir.resolve("schemas.json"), registryPort);
            return new LocalCluster(lock, registry, LocalBroker.start(dataDir.resolve("kafka"), brokerPort, Map.of()));
        } catch (RuntimeException e) {
            if (registry != null) {
                registry.close();
            }
            lock.close();
            throw e;
        }
    }

    public String bootstrap() {
        return broker.bootstrap();
    }

    public URI registryUrl() {
        return registry.url();
    }

    @Override
    public void close() {
        broker.close();
        registry.close();
        lock.close();
    }
}
