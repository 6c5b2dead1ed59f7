package org.fepls.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import org.fepls.http.Answer;
import org.fepls.http.Http;
import org.fepls.http.NoAnswerException;
import org.fepls.schemas.ServiceException;

/** Gets tokens with OAuth's client credentials grant (RFC 6749, 4.4), and keeps each for most of its life. */
final class AccessTokens {
    private static final Duration ASSUMED_LIFE = Duration.ofMinutes(5);

    private final OAuthClient client;
    private final Http http;
    private String token = "";
    private Instant renewAt = Instant.MIN;

    AccessTokens(OAuthClient client, Http http) {
        this.client = client;
        this.http = http;
    }

    synchronized String current() {
        if (Instant.now().isAfter(renewAt)) {
            JsonNode grant = grant();
            long lifeSeconds = grant.path("expires_in").asLong(ASSUMED_LIFE.toSeconds());
            token = grant.path("access_token").asText();
            renewAt = Instant.now().plusSeconds(Math.min(lifeSeconds, Integer.MAX_VALUE) * 4 / 5);
        }
        return token;
    }

    synchronized void forget() {
        renewAt = Instant.MIN;
    }

    private JsonNode grant() {
        String scope = client.scope() == null ? "" : "&scope=" + URLEncoder.encode(client.scope(), UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(client.tokenUrl())
                .header("Authorization", RegistryAccess.basic(client.id(), client.secret()))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .header("Accept", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("grant_type=client_credentials" + scope));
        try {
            Answer answer = http.send(request);
            JsonNode body = answer.json();
            if (answer.status() == 200 && body.path("access_token").asText().matches("[!-~]+")) {
                return body;
            }
            String message = noToken("HTTP " + answer.status());
            throw answer.isTemporaryFailure()
                    ? new RegistryOutageException(
                            message, answer.retryAfter(Instant.now()).orElse(Duration.ZERO), null)
                    : new ServiceException(message);
        } catch (NoAnswerException e) {
            throw e.isAboutCertificate()
                    ? new ServiceException(noToken("its certificate is not trusted"), e)
                    : new RegistryOutageException(noToken(e.inDetail()), Duration.ZERO, e);
        }
    }

    private String noToken(String reason) {
        return "No token for the schema registry was given to " + client + " (" + reason
                + "). Check the registry.oauth.* settings in --config.";
    }
}
