package org.fepls.stream.kafka.internal.runtime;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.fepls.schemas.ServiceException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a topology, replaces its threads when they fail, and tells when it has stopped for good. */
public final class RunningStream implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunningStream.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);

    private final KafkaStreams streams;
    private final Counter threadRestarts;
    private final ThreadRestarts restarts = new ThreadRestarts();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private volatile boolean isClosing;

    /** Starts the streams. */
    public RunningStream(KafkaStreams streams, Counter threadRestarts) {
        this.streams = streams;
        this.threadRestarts = threadRestarts;
        streams.setUncaughtExceptionHandler(this::onThreadFailure);
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.ERROR) {
                failure.complete(new ServiceException("The stream has stopped on an error."));
            }
        });
        streams.start();
    }

    /** Completes with the cause if the stream stops on an error. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** Returns nothing once the instance has its partitions, with their state restored. */
    public Optional<String> whyNotRunning() {
        KafkaStreams.State state = streams.state();
        return state == KafkaStreams.State.RUNNING
                ? Optional.empty()
                : Optional.of("the stream is " + state.name().toLowerCase(Locale.ROOT));
    }

    /** From now on a thread that fails is not replaced. */
    public void beginToClose() {
        isClosing = true;
    }

    /** Commits, and hands the partitions to the other instances at once. */
    @Override
    public void close() {
        beginToClose();
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIMEOUT));
    }

    /** A new thread starts from the last commit, so it neither loses nor doubles anything. */
    private StreamThreadExceptionResponse onThreadFailure(Throwable cause) {
        if (isClosing || !restarts.isWorthTrying(cause, Instant.now())) {
            failure.complete(cause);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        List<Throwable> causes = ThreadRestarts.causes(cause);
        LOG.warn(
                "A stream thread failed, and starts again: {}",
                causes.get(causes.size() - 1).toString(),
                cause);
        threadRestarts.increment();
        LockSupport.parkNanos(RESTART_PAUSE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
}
