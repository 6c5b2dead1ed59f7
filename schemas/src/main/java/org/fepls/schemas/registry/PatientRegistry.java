package org.fepls.schemas.registry;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fepls.http.BackOff;
import org.fepls.http.NoAnswerException;
import org.fepls.schemas.ServiceException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits out the outages of a registry, with back-off, until it is closed. */
public final class PatientRegistry implements SchemaRegistry, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PatientRegistry.class);
    private static final BackOff BACK_OFF = new BackOff(Duration.ofMillis(100), Duration.ofSeconds(5));

    private static final Duration FIRST_ANSWER_TIME = Duration.ofSeconds(10);

    private final SchemaRegistry registry;
    private final boolean hasServedBefore;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Map<Thread, String> outagesByWaiter = new ConcurrentHashMap<>();

    public PatientRegistry(SchemaRegistry registry) {
        this(registry, false);
    }

    /** If the registry has served this deployment before, its settings were right, and a 403 or 404 is waited out too. */
    public PatientRegistry(SchemaRegistry registry, boolean hasServedBefore) {
        this.registry = registry;
        this.hasServedBefore = hasServedBefore;
    }

    /** Waits until a check passes. An address that has never served, and where nothing answers, is soon given up. */
    public void await(Runnable check) {
        Instant deadline = Instant.now().plus(FIRST_ANSWER_TIME);
        retrying(() -> {
            try {
                check.run();
                return true;
            } catch (RegistryOutageException e) {
                if (!hasServedBefore
                        && e.getCause() instanceof NoAnswerException
                        && Instant.now().isAfter(deadline)) {
                    throw new ServiceException(String.valueOf(e.getMessage()), e);
                }
                throw e;
            }
        });
    }

    @Override
    public int register(String subject, String schema) {
        return retrying(() -> registry.register(subject, schema));
    }

    @Override
    public Optional<String> schema(int id) {
        return retrying(() -> registry.schema(id));
    }

    @Override
    public Optional<String> writerSchema(SchemaId id, @Nullable String subject) {
        return retrying(() -> registry.writerSchema(id, subject));
    }

    @Override
    public Optional<Registered> latest(String subject) {
        return retrying(() -> registry.latest(subject));
    }

    /** Tells whether a call is held up by an outage now. */
    public boolean isWaiting() {
        return !outagesByWaiter.isEmpty();
    }

    /** Returns the cause and the remedy of the outage that holds a call up now. It may be called from any thread. */
    public Optional<String> outage() {
        return outagesByWaiter.values().stream().findAny();
    }

    /** Makes waiting calls give up with the outage's exception. */
    @Override
    public void close() {
        closed.countDown();
    }

    private <T> T retrying(Supplier<T> call) {
        try {
            return BACK_OFF.retry(RegistryOutageException.class, () -> attempt(call), (outage, failures, pause) -> {
                if (outagesByWaiter.put(Thread.currentThread(), String.valueOf(outage.getMessage())) == null) {
                    LOG.warn("{} Waiting for it.", outage.getMessage());
                }
                waitUnlessClosed(outage, BackOff.atLeast(outage.retryAfter(), pause));
            });
        } finally {
            outagesByWaiter.remove(Thread.currentThread());
        }
    }

    private <T> T attempt(Supplier<T> call) {
        try {
            return call.get();
        } catch (RegistryApi.DenialException e) {
            throw hasServedBefore ? new RegistryOutageException(String.valueOf(e.getMessage()), Duration.ZERO, e) : e;
        }
    }

    private void waitUnlessClosed(RegistryOutageException outage, Duration pause) {
        try {
            if (closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                throw outage;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw outage;
        }
    }
}
