package org.fepls.producer.internal.book;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.fepls.avro.Holdings;
import org.fepls.producer.internal.Published;
import org.fepls.schemas.kafka.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a deployment's books as a file states them. A symbol that comes later joins the patterns that it matches. */
public final class KeptBooks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KeptBooks.class);
    private static final Duration INTERVAL = Duration.ofMinutes(1);

    private final Cluster cluster;
    private final BookFile file;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private List<Holdings> stated = List.of();

    /** Publishes the file's books, unless they stand in the topic as they do there. */
    public KeptBooks(Cluster cluster, BookFile file) {
        this.cluster = cluster;
        this.file = file;
        if (!file.isEmpty()) {
            state(remark -> LOG.warn("{}", remark));
        }
        if (file.hasPatterns()) {
            var unused = thread.scheduleWithFixedDelay(
                    this::matchAgain, INTERVAL.toSeconds(), INTERVAL.toSeconds(), TimeUnit.SECONDS);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private void matchAgain() {
        try {
            state(saidAtTheStart -> {});
        } catch (RuntimeException e) {
            LOG.warn("Cannot match the patterns of the books again: {}", e.getMessage());
        }
    }

    private void state(Consumer<String> remarks) {
        List<Holdings> changes = file.changesAheadOf(Published.symbols(cluster), remarks);
        if (!changes.equals(stated)) {
            new HoldingsPublisher(cluster).state(changes);
            stated = changes;
        }
    }
}
