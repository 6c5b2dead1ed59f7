package org.fepls.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import org.fepls.http.Answer;
import org.fepls.http.Http;
import org.fepls.http.NoAnswerException;
import org.fepls.schemas.ServiceException;
import org.jspecify.annotations.Nullable;

/** Single requests to a registry, with its credentials. What passes by itself is thrown as an outage. */
final class RegistryApi {
    private static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final Http.Limits LIMITS = new Http.Limits(Duration.ofSeconds(5), Duration.ofSeconds(30), 64 << 20);

    private final RegistryAccess access;
    private final Http http;
    private final @Nullable AccessTokens tokens;

    record Reply(int status, JsonNode body) {
        boolean hasSchema() {
            return status == 200 && body.path("schema").isTextual();
        }

        boolean isAvro() {
            return body.path("schemaType").asText("AVRO").equals("AVRO");
        }

        /** Karapace denies a subject as if it did not exist. */
        boolean deniesSubject() {
            return status == 403 || errorCode() == SUBJECT_NOT_FOUND;
        }

        int errorCode() {
            return body.path("error_code").asInt();
        }
    }

    RegistryApi(RegistryAccess access) {
        this.access = access;
        http = new Http(LIMITS, access.tls(), e -> ServiceException.interrupted("the schema registry", e));
        tokens = access.oauth() == null ? null : new AccessTokens(access.oauth(), http);
    }

    Reply get(String path) {
        return send(request(path));
    }

    Reply postSchema(String path, String schema) {
        String body =
                JsonNodeFactory.instance.objectNode().put("schema", schema).toString();
        return send(request(path).header("Content-Type", CONTENT_TYPE).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    /** Returns the subject as it goes in a URL, within the chosen context unless it names its own. */
    String inUrl(String subject) {
        boolean isAsItIs = access.context() == null || subject.startsWith(":.");
        return URLEncoder.encode(isAsItIs ? subject : ":." + access.context() + ":" + subject, UTF_8)
                .replace("+", "%20");
    }

    RegistryOutageException unreachable(String reason, Duration retryAfter, @Nullable Throwable cause) {
        return new RegistryOutageException(
                "Cannot reach the schema registry at " + access + " (" + reason
                        + "). Check that it is running and that --registry is right.",
                retryAfter,
                cause);
    }

    ServiceException refusal(Reply reply, String action) {
        String remedy = switch (reply.status()) {
            case 401, 403 ->
                access.oauth() == null
                        ? "Check registry.user and registry.password, or registry.token, in --config."
                        : "Check registry.oauth.* and registry.header.* in --config.";
            case 409 -> "The subject holds an incompatible schema: choose another topic prefix.";
            case 422 -> "It says: " + reply.body().path("message").asText();
            default ->
                reply.deniesSubject()
                        ? "Give the account the right to read and write that subject."
                        : "Check that --registry is the address of a schema registry.";
        };
        String message = "The schema registry at " + access + " would not " + action + " (HTTP " + reply.status()
                + "). " + remedy;
        return reply.status() == 403 || reply.status() == 404
                ? new DenialException(message)
                : new ServiceException(message);
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(access.url().toString().replaceAll("/+$", "") + path))
                .header("Accept", CONTENT_TYPE);
        access.headers().forEach(request::setHeader);
        return request;
    }

    private Reply send(HttpRequest.Builder request) {
        Reply reply = sendOnce(request);
        if (reply.status() == 401 && tokens != null) {
            // A token can be revoked before its time.
            tokens.forget();
            return sendOnce(request);
        }
        return reply;
    }

    private Reply sendOnce(HttpRequest.Builder request) {
        String authorization = tokens == null ? access.authorization() : "Bearer " + tokens.current();
        try {
            Answer answer =
                    http.send(authorization == null ? request : request.setHeader("Authorization", authorization));
            if (answer.isTemporaryFailure()) {
                throw unreachable(
                        "HTTP " + answer.status(),
                        answer.retryAfter(Instant.now()).orElse(Duration.ZERO),
                        null);
            }
            return new Reply(answer.status(), answer.json());
        } catch (NoAnswerException e) {
            if (e.isAboutCertificate()) {
                throw new ServiceException(
                        "The certificate of the schema registry at " + access
                                + " is not trusted for that host. Set registry.ssl.truststore.location in --config.",
                        e);
            }
            throw unreachable(e.inDetail(), Duration.ZERO, e);
        }
    }

    /** The registry answered 403 or 404: a wrong setting at first, but an outage once it has served a deployment. */
    static final class DenialException extends ServiceException {
        private static final long serialVersionUID = 1L;

        DenialException(String message) {
            super(message);
        }
    }
}
