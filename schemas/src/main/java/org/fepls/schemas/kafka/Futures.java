package org.fepls.schemas.kafka;

import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.fepls.schemas.ServiceException;

/** Waits for the answers of Kafka's admin client. */
public final class Futures {
    private Futures() {}

    /** Returns the answer, or nothing if Kafka answers with the given error, such as that there is no such thing. */
    public static <T> Optional<T> awaitUnless(Class<? extends Throwable> expected, Future<T> future) {
        try {
            return Optional.ofNullable(await(future));
        } catch (ServiceException e) {
            if (expected.isInstance(e.getCause())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Returns the answer, or throws a {@link ServiceException} with Kafka's reason. */
    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new ServiceException("Kafka did not answer: " + cause.getMessage(), cause);
        } catch (InterruptedException e) {
            throw ServiceException.interrupted("Kafka", e);
        }
    }
}
