package org.fepls.delivery.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.http.Answer;
import org.fepls.http.Http;
import org.fepls.http.NoAnswerException;
import org.fepls.schemas.ServiceException;

/** An address to call. It is a secret, so no message holds any part of it. */
public final class Endpoint {
    static final String USER_AGENT = "fepls";

    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int KEPT_BODY_BYTES = 4096;
    private static final int LONGEST_REASON = 200;
    private static final int SHORTEST_SECRET = 6;
    private static final Http HTTP = new Http(
            new Http.Limits(TIMEOUT, TIMEOUT, KEPT_BODY_BYTES),
            null,
            e -> ServiceException.interrupted("a destination", e));

    private final URI url;
    private final List<String> secrets;

    private Endpoint(URI url, List<String> secrets) {
        this.url = url;
        this.secrets = secrets;
    }

    /** Reads a URL, or throws an {@link IllegalArgumentException} that names the setting and not the URL. */
    public static Endpoint of(String url, String setting) {
        try {
            URI parsed = new URI(url);
            if (url.matches("(?i)https?://.*") && parsed.getHost() != null && parsed.getPort() <= 0xffff) {
                return new Endpoint(
                        parsed,
                        Stream.of(parsed.getUserInfo(), parsed.getPath(), parsed.getQuery())
                                .filter(Objects::nonNull)
                                .flatMap(part -> Stream.of(part.split("[^\\w.-]+")))
                                .toList());
            }
        } catch (URISyntaxException quotesTheUrl) {
            // Reported below, without it.
        }
        throw new IllegalArgumentException(setting + " is not a URL such as https://example.com/hook");
    }

    /** Returns a short name that is the same for the same URL and text, and gives neither away. */
    public String fingerprint(String text) {
        return HexFormat.of().formatHex(Hashes.hmac(url.toString().getBytes(UTF_8), text), 0, 6);
    }

    /** Calls the address with {@code GET}. */
    public Reply call() {
        return send(request(), this::replyTo);
    }

    /** Returns the address with a path added, unless it ends in that already. */
    Endpoint at(String path) {
        String base = url.getScheme() + "://" + url.getRawAuthority()
                + url.getRawPath().replaceFirst("/+$", "");
        String query = url.getRawQuery() == null ? "" : "?" + url.getRawQuery();
        return new Endpoint(URI.create((base.endsWith(path) ? base : base + path) + query), secrets);
    }

    Endpoint withParameter(String name, String value) {
        String query = url.getRawQuery();
        return query != null && ("&" + query).contains("&" + name + "=")
                ? this
                : new Endpoint(URI.create(url + (query == null ? "?" : "&") + name + "=" + value), secrets);
    }

    /** Returns the same address, whose replies also leave this out. */
    Endpoint hiding(String secret) {
        return new Endpoint(
                url, Stream.concat(Stream.of(secret), secrets.stream()).toList());
    }

    HttpRequest.Builder post(String json) {
        return request().header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(json));
    }

    Reply send(HttpRequest.Builder request, Function<Answer, Reply> reading) {
        try {
            return reading.apply(HTTP.send(request));
        } catch (NoAnswerException e) {
            return new Reply(e.isAboutTls() ? Reply.Verdict.REFUSED : Reply.Verdict.DELAYED, e.reason(), Duration.ZERO);
        }
    }

    /** Reads an answer as HTTP means it. */
    Reply replyTo(Answer answer) {
        String status = "HTTP " + answer.status();
        if (answer.status() / 100 == 2) {
            return new Reply(Reply.Verdict.TAKEN, status, Duration.ZERO);
        }
        String words = wordsIn(answer.body());
        return new Reply(
                answer.isTemporaryFailure() ? Reply.Verdict.DELAYED : Reply.Verdict.REFUSED,
                words.isEmpty() ? status : status + ": " + words,
                answer.retryAfter(Instant.now()).orElse(Duration.ZERO));
    }

    private HttpRequest.Builder request() {
        HttpRequest.Builder request = HttpRequest.newBuilder(url).header("User-Agent", USER_AGENT);
        return url.getUserInfo() == null
                ? request
                : request.header(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(url.getUserInfo().getBytes(UTF_8)));
    }

    /** A server may quote the request. A whole page says nothing that the status does not. */
    private String wordsIn(String body) {
        String words = body.strip().startsWith("<") || body.strip().equals("{}") ? "" : body.strip();
        for (String secret : secrets) {
            if (secret.length() >= SHORTEST_SECRET) {
                words = words.replace(secret, "***");
            }
        }
        return Service.clip(Text.plain(words.replaceAll("\\s+", " ")), LONGEST_REASON);
    }
}
