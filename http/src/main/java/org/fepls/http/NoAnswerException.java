package org.fepls.http;

import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.time.Duration;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A request got no whole answer. */
public final class NoAnswerException extends IOException {
    private static final long serialVersionUID = 1L;

    private NoAnswerException(String reason, @Nullable Throwable cause) {
        super(reason, cause);
    }

    static NoAnswerException after(Duration timeout) {
        return new NoAnswerException("no answer in " + timeout.toSeconds() + " s", null);
    }

    static NoAnswerException of(@Nullable Throwable cause, Duration timeout) {
        if (cause instanceof HttpTimeoutException) {
            return after(timeout);
        }
        if (cause instanceof SSLException) {
            return new NoAnswerException("TLS failed", cause);
        }
        return new NoAnswerException(
                cause instanceof ConnectException ? "no connection" : "the connection broke", cause);
    }

    /** Returns the cause in a few words, without any part of the URL, which may be a secret. */
    public String reason() {
        return String.valueOf(getMessage());
    }

    public boolean isAboutTls() {
        return getCause() instanceof SSLException;
    }

    public boolean isAboutCertificate() {
        return stemsFrom(CertificateException.class, this);
    }

    /** Returns the reason with what else is known, which may name the host. */
    public String inDetail() {
        Throwable cause = getCause();
        if (stemsFrom(UnresolvedAddressException.class, cause)) {
            return reason() + ": unknown host";
        }
        return reason() + (cause == null || cause.getMessage() == null ? "" : ": " + cause.getMessage());
    }

    private static boolean stemsFrom(Class<? extends Throwable> kind, @Nullable Throwable failure) {
        return failure != null && (kind.isInstance(failure) || stemsFrom(kind, failure.getCause()));
    }
}
