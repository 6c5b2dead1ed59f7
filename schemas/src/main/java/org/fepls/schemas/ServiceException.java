package org.fepls.schemas;

import org.jspecify.annotations.Nullable;

/** The broker or the registry cannot be used. The message names the cause and the remedy, and holds no secret. */
public class ServiceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ServiceException(String message) {
        super(message);
    }

    public ServiceException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Reports a wait for the service that was cut short, and leaves the thread marked as interrupted. */
    public static ServiceException interrupted(String service, InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new ServiceException("Interrupted while waiting for " + service + ".", cause);
    }
}
