package org.fepls.stream.kafka.internal.runtime;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.RetriableException;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.state.IncompatibleStateException;

/** Tells an error that a new stream thread may get past from one that it would only meet again. */
final class ThreadRestarts {
    private static final int MOST_IN_WINDOW = 5;
    private static final Duration WINDOW = Duration.ofMinutes(5);

    private final Deque<Instant> recent = new ArrayDeque<>();

    /** Kafka's time-outs are always worth another try, and an error of unknown kind until it keeps coming. */
    synchronized boolean isWorthTrying(Throwable failure, Instant now) {
        List<Throwable> causes = causes(failure);
        if (causes.stream().anyMatch(ThreadRestarts::isLasting)) {
            return false;
        }
        if (causes.stream().anyMatch(RetriableException.class::isInstance)) {
            return true;
        }
        recent.removeIf(time -> time.isBefore(now.minus(WINDOW)));
        recent.add(now);
        return recent.size() <= MOST_IN_WINDOW;
    }

    /** Returns the failure and its causes, the deepest last. */
    static List<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(50)
                .toList();
    }

    private static boolean isLasting(Throwable cause) {
        return cause instanceof Error
                || cause instanceof IncompatibleStateException
                || cause instanceof UsageException
                || cause instanceof ConfigException;
    }
}
