package org.fepls.local.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.LoggerFactory;

/** What a command has opened. It is closed in reverse order, when the command ends or a signal stops the process. */
public final class Resources implements AutoCloseable {
    private static volatile boolean stopping;

    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();
    private final Thread hook = new Thread(this::closeOnSignal, "shutdown");

    public Resources() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Tells whether a signal is stopping the process. */
    public static boolean isStopping() {
        return stopping;
    }

    public <T extends AutoCloseable> T add(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Returns a new folder that is deleted on closing. */
    public Path temporaryFolder() {
        try {
            Path folder = Files.createTempDirectory("fepls-");
            opened.push(() -> Utils.delete(folder.toFile()));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Blocks until a signal stops the process. */
    public void awaitSignal() {
        new CompletableFuture<Void>().join();
    }

    @Override
    public void close() {
        closeAll();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook has nothing left to close.
        }
    }

    private void closeOnSignal() {
        stopping = true;
        closeAll();
    }

    private synchronized void closeAll() {
        for (AutoCloseable resource = opened.poll(); resource != null; resource = opened.poll()) {
            try {
                resource.close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Resources.class).warn("Could not close cleanly: {}", e.getMessage(), e);
            }
        }
    }
}
