package org.fepls.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Makes single requests, bounded in time and memory. It follows no redirect, which could carry a secret elsewhere. */
public final class Http {
    private final Limits limits;
    private final HttpClient client;
    private final Function<InterruptedException, RuntimeException> interruption;

    /**
     * How much a server may take.
     *
     * @param untilHeaders the time to connect and to begin the answer
     * @param untilEnd the time for the whole answer, since a body can stall too
     * @param keptBodyBytes the rest of a body is dropped
     */
    public record Limits(Duration untilHeaders, Duration untilEnd, int keptBodyBytes) {}

    /**
     * Makes a client for one service.
     *
     * @param tls the trust and key material, if the JVM's own will not do
     * @param interruption makes what the caller throws when a wait for the service is interrupted
     */
    public Http(
            Limits limits, @Nullable SSLContext tls, Function<InterruptedException, RuntimeException> interruption) {
        this.interruption = interruption;
        this.limits = limits;
        HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
        client = (tls == null ? builder : builder.sslContext(tls)).build();
    }

    /** Returns the answer, whatever its status. */
    public Answer send(HttpRequest.Builder request) throws NoAnswerException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        Future<HttpResponse<Void>> pending = client.sendAsync(
                request.copy().timeout(limits.untilHeaders()).build(),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(bytes -> keep(bytes, body))));
        try {
            HttpResponse<Void> response = pending.get(limits.untilEnd().toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), response.headers(), body.toString(UTF_8));
        } catch (TimeoutException e) {
            throw NoAnswerException.after(limits.untilEnd());
        } catch (ExecutionException e) {
            throw NoAnswerException.of(e.getCause(), limits.untilHeaders());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw interruption.apply(e);
        } finally {
            pending.cancel(true);
        }
    }

    private void keep(byte[] bytes, ByteArrayOutputStream body) {
        body.write(bytes, 0, Math.min(bytes.length, limits.keptBodyBytes() - body.size()));
    }
}
